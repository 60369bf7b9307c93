"""What an inspection's report says. Figures are the stored answer's, and lengths are in the units they were read in."""

import base64
import io
from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _
from PIL import Image

from design.core.as_built import StoredJoint
from design.core.units import INCH, format_length
from design.drawings.figures import NOTHING, Units, ratio, trimmed
from design.drawings.page import TitleBlock, heading, image

from ..models import Inspection, NonConformance, Photo, Verdict
from ..rules.findings import VERDICTS
from ..rules.joints import seat_of
from ..rules.limits import Measured
from ..rules.materials import moisture_limit
from ..rules.readings import Face, Joint, Json, Plate, Readings, Teeth, parse_readings
from ..words import block_facts, joint_name
from .drawings import face_pictures, key_plan
from .history import steps_of
from .site import site_picture, site_rows
from .words import DIMENSIONS, FACES

PHOTO_PIXELS = 900


def report_of(inspection: Inspection, case: NonConformance | None) -> dict[str, Any]:
    result, answer, read = inspection.result, inspection.answer, parse_readings(inspection.readings, inspection.result)
    findings = sorted(inspection.findings, key=lambda finding: -VERDICTS.index(finding["verdict"]))
    names = [joint.joint for joint in read.joints]
    rows = site_rows(inspection) if inspection.on_site else []
    return heading(result, TitleBlock(**inspection.revision.title), Units()) | {
        "inspection": inspection,
        "run": inspection.run,
        "findings": [finding | {"verdict": Verdict(finding["verdict"])} for finding in findings],
        "key_plan": image(*site_picture(result, rows)) if inspection.on_site else key_plan(result, names),
        "site_rows": rows,
        "plies": result["plies"],
        "joint_count": len(result["joints"]),
        "whole_truss": list(_whole_truss(result, read, answer)),
        "clauses": _clauses(read, answer),
        "not_read": _not_read(read, answer),
        "joints": [_joint(result, *each) for each in zip(read.joints, answer["joints"], strict=True)],
        "photos": [_photo(photo) for photo in inspection.photos.iterator(5)],
        "versions": inspection.versions,
        "case": case,
        "steps": steps_of(case) if case else [],
    }


def _whole_truss(result: Json, read: Readings, answer: Json) -> Iterator[dict[str, Any]]:
    for row in answer["dimensions"]:
        inches = getattr(read.dimensions, row["name"]).in_inches
        yield {
            "name": DIMENSIONS[row["name"]],
            "specified": f"{_length(row['specified'], inches)} ± {Measured(row['limit'], inches)}",
            "read": _length(row["measured"], inches),
        }
    if read.moisture is not None:
        specified = _("%g%% or less") % most if (most := moisture_limit(result)) else _("green or dry")
        yield {"name": _("Moisture"), "specified": specified, "read": f"{trimmed(read.moisture)}%"}
    lumber = {piece["id"]: piece["lumber"] for piece in result["pieces"]}
    for name, piece in read.pieces.items():
        found = [piece.lumber.name] if piece.lumber else []
        if "split" in piece.model_fields_set:
            found.append(_("split") if piece.split else _("not split"))
        if found:
            yield {"name": _("Lumber %s") % name, "specified": lumber[name], "read": ", ".join(found)}


def _clauses(read: Readings, answer: Json) -> list[str]:
    """Those under which something was read, so that a pass too says what it rests on."""
    faces = [face for joint in read.joints for face in joint.faces.values() if face]
    taken = {
        _("lumber G.3.1"): any(piece.model_fields_set for piece in read.pieces.values()),
        _("plates G.3.2"): any(face.plate != Plate() for face in faces),
        _("teeth G.4.1"): any(face.teeth for face in faces),
        _("placement G.4.2"): any(face.offset for face in faces),
        _("gaps G.5.1"): any(joint.member_gap or joint.web_gap for joint in read.joints),
        _("dimensions G.5.2"): answer["dimensions"],
        _("moisture 7.3.2.2"): read.moisture is not None,
    }
    return [name for name, was in taken.items() if was]


def _not_read(read: Readings, answer: Json) -> list[str]:
    taken = {
        _("overall dimensions"): answer["dimensions"],
        _("moisture"): read.moisture is not None,
        _("lumber stamps"): any(piece.lumber for piece in read.pieces.values()),
    }
    return [name for name, was in taken.items() if not was]


def _joint(result: Json, reading: Joint, answer: Json) -> dict[str, Any]:
    joint = StoredJoint(result, reading.joint)
    pictures = face_pictures(joint, {side: seat_of(side, face) for side, face in reading.faces.items()})
    facts = []
    if reading.member_gap or len(answer["members"]) > 1:
        facts.append((_("Member gap"), str(reading.member_gap or _("not read"))))
    if reading.web_gap:
        facts.append((_("Web gap"), str(reading.web_gap)))
    facts += block_facts(result, joint.entry, reading)
    for name, designed, built in (
        (_("Grip JSI"), "grip_jsi", "as_built_jsi"),
        (_("Steel JSI"), "metal_jsi", "as_built_metal_jsi"),
    ):
        facts.append((_("%s, designed") % name, ratio(joint.entry[designed])))
        facts.append((_("%s, as placed") % name, NOTHING if answer[built] is None else ratio(answer[built])))
    return {
        "name": reading.joint,
        "kind": joint_name(result, joint.entry),
        "wide_face": joint.entry["face"] == "wide",
        "verdict": Verdict(answer["verdict"]),
        "plate": joint.entry["plate"],
        "replated": "old_plates" in joint.entry,
        "faces": [
            {"name": FACES[side], "picture": pictures[side], "read": list(_face(face))}
            for side, face in reading.faces.items()
        ],
        "facts": facts,
        "members": [_member(reading, member) for member in answer["members"]],
    }


def _face(face: Face | None) -> Iterator[str]:
    if face is None or face.missing:
        yield _("plate missing") if face else _("not read")
        return
    if face.offset:
        yield _("%(along)s along, %(across)s across") % {
            "along": _signed(face.offset[0]),
            "across": _signed(face.offset[1]),
        }
    else:
        yield _("offset not read")
    yield _("rotation not read") if face.rotation is None else _("turn %s°") % trimmed(face.rotation)
    plate = face.plate
    size = plate.size and "x".join(f"{each / INCH:g}" for each in plate.size)
    if found := [each for each in (size, plate.series, plate.gauge and _("%s gauge") % plate.gauge) if each]:
        yield _("plate found: %s") % " ".join(found)


def _member(reading: Joint, member: Json) -> dict[str, Any]:
    faces, noted = [], []
    for side, face in reading.faces.items():
        teeth, built = face.teeth.get(member["piece"], Teeth()) if face else Teeth(), member["as_built"][side]
        counts = (built and built["teeth"], teeth.counted, member["effective"][side])
        faces.append([NOTHING if count is None else trimmed(count) for count in counts])
        if defects := ", ".join(_defects(teeth, member["lost"][side])):
            noted.append(f"{FACES[side]}: {defects}")
    return {**member, "faces": faces, "noted": noted, "verdict": Verdict(member["verdict"])}


def _defects(teeth: Teeth, lost: Json) -> Iterator[str]:
    for count, words in (
        (teeth.defect, _("%s in unsound wood")),
        (teeth.finger_joint, _("%s in a bad finger joint")),
        (2 * teeth.flattened_slots, _("%s in flattened slots")),
        (teeth.old_holes, _("%s in old holes")),
    ):
        if count:
            yield words % count
    for each in teeth.embedment:
        holes = _(" (%s in old holes)") % each.old_holes if each.old_holes else ""
        yield _("%(teeth)s with a gap of %(gap)s") % {"teeth": each.teeth, "gap": each.gap} + holes
    if "old_holes" in lost:
        yield _("%s lost to old holes") % trimmed(lost["old_holes"])


def _photo(photo: Photo) -> dict[str, str]:
    caption = ", ".join(filter(None, [photo.joint, photo.get_face_display().lower()])) or _("The truss")
    reduced = io.BytesIO()
    try:
        with Image.open(io.BytesIO(photo.jpeg)) as picture:
            picture.thumbnail((PHOTO_PIXELS, PHOTO_PIXELS))
            picture.save(reduced, "JPEG", quality=72)
    except OSError:
        # One damaged photo must not cost the auditor a whole package.
        return {"caption": _("%s: the stored photo cannot be read.") % caption}
    return {"source": f"data:image/jpeg;base64,{base64.b64encode(reduced.getvalue()).decode()}", "caption": caption}


def _length(mm: float, inches: bool) -> str:
    return _("%s ft-in-16ths") % format_length(mm, True) if inches else format_length(mm)


def _signed(length: Measured) -> str:
    return f"−{length}" if length.mm < 0 else str(length)
