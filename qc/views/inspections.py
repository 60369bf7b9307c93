"""A run's inspections, and one inspection's record."""

import uuid
from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from design.core.units import INCH
from design.drawings.canvas import SCREEN
from shop.models import Ability, Run
from shop.views.access import page

from ..models import Inspection
from ..reports.site import site_picture, site_rows
from ..rules.limits import Measured
from ..rules.readings import Face, Joint, Json, parse_readings
from ..services.holds import nonconformance_of
from ..services.retakes import in_words, still_to_read
from ..words import block_facts, joint_name

LOST_TO = {
    "defect": gettext_lazy("unsound wood"),
    "finger_joint": gettext_lazy("finger joint"),
    "flattened": gettext_lazy("flattened"),
    "old_holes": gettext_lazy("old holes"),
    "embedment": gettext_lazy("not pressed in"),
}


@page(Ability.VIEW)
def run_page(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run.objects.for_listing(), pk=pk)
    context = {
        "run": run,
        "revision": run.revision,
        "inspections": run.inspections.select_related("inspector", "correction").order_by("-signed_at"),
        "cases": run.nonconformances.unclosed().select_related("hold"),
    }
    return render(request, "qc/run.html", context)


@page(Ability.VIEW)
def inspection_page(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    inspection = get_object_or_404(Inspection.objects.select_related("run__revision", "inspector"), pk=pk)
    result, case = inspection.result, nonconformance_of(inspection)
    read, photos = parse_readings(inspection.readings, result), list(inspection.photos.defer("jpeg"))
    specified = {piece["id"]: piece["lumber"] for piece in result["pieces"]}
    joints = [
        _joint(result, reading, answer) | {"photos": [each for each in photos if each.joint == reading.joint]}
        for reading, answer in zip(read.joints, inspection.answer["joints"], strict=True)
    ]
    context = {
        "inspection": inspection,
        "run": inspection.run,
        "revision": inspection.revision,
        "location": inspection.location,
        "result": result,
        "case": case,
        "unread": in_words(still_to_read(case, inspection.readings)) if case and inspection.nonconformance_id else [],
        "joints": joints,
        "dimensions": [
            _dimension(row, getattr(read.dimensions, row["name"])) for row in inspection.answer["dimensions"]
        ],
        "moisture": read.moisture,
        "pieces": [(name, specified[name], piece) for name, piece in read.pieces.items()],
        "photos": [photo for photo in photos if photo.joint not in {joint.joint for joint in read.joints}],
    }
    if inspection.on_site:
        rows = site_rows(inspection)
        context |= {"site_rows": rows, "site_picture": site_picture(result, rows, SCREEN)[0]}
    return render(request, "qc/inspection.html", context)


def _joint(result: Json, reading: Joint, answer: Json) -> dict[str, Any]:
    entry = next(each for each in result["joints"] if each["id"] == reading.joint)
    faces = ((_("Front"), reading.front), (_("Back"), reading.back))
    facts = [(side, ", ".join(_face_facts(face)) or _("not read")) for side, face in faces]
    gaps = ((_("Member gap"), reading.member_gap), (_("Web gap"), reading.web_gap))
    facts += [(name, str(gap)) for name, gap in gaps if gap is not None]
    return {
        "answer": answer,
        "entry": entry,
        "kind": joint_name(result, entry),
        "facts": facts + block_facts(result, entry, reading),
        "members": [_member(each, reading) for each in answer["members"]],
    }


def _face_facts(face: Face | None) -> Iterator[str]:
    if face is None:
        return
    if face.missing:
        yield _("plate missing")
    if face.offset:
        along, across = map(_signed, face.offset)
        yield _("%(along)s along, %(across)s across") % {"along": along, "across": across}
    if face.rotation is not None:
        yield _("turned %s°") % f"{face.rotation + 0:g}".replace("-", "−")
    if face.plate.size:
        yield "x".join(f"{side / INCH:g}" for side in face.plate.size)
    if face.plate.gauge:
        yield _("%d gauge") % face.plate.gauge
    if face.plate.series:
        yield face.plate.series


def _member(answer: Json, reading: Joint) -> dict[str, Any]:
    counts = []
    for side, face in reading.faces.items():
        teeth = face.teeth.get(answer["piece"]) if face else None
        lost = [(LOST_TO[kind], count) for kind, count in answer["lost"][side].items()]
        counts.append({"effective": answer["effective"][side], "counted": teeth and teeth.counted, "lost": lost})
    return {**answer, "counts": counts}


def _dimension(row: Json, reading: Measured) -> dict[str, Any]:
    """In the units that it was read and judged in."""
    error, limit = (Measured(mm, reading.in_inches) for mm in (row["measured"] - row["specified"], row["limit"]))
    return {
        **row,
        "name": row["name"].replace("_", " "),
        "error": _signed(error),
        "limit": str(limit),
        "imperial": reading.in_inches,
    }


def _signed(length: Measured) -> str:
    return f"{'' if abs(length.mm) < 0.005 else '+' if length.mm > 0 else '−'}{length}"
