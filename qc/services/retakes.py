"""Which readings failed, and whether a later inspection took them again."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from ..models import Inspection, NonConformance, Verdict
from ..rules.blocks import blocks_at
from ..rules.limits import gap_limit
from ..rules.materials import lumber_findings, plate_findings
from ..rules.readings import Face, Joint, Json, Plate, Readings, parse_readings
from ..words import SITE_CHECKS


class Retake(NamedTuple):
    """A reading to take again: its keys within `joint`'s readings or, with no joint, within the whole."""

    joint: str
    kind: str  # of the finding that it answers
    path: tuple[str, ...]
    text: str

    def taken_in(self, readings: Json) -> bool:
        value: Any = readings
        if self.joint:
            value = next((each for each in readings.get("joints") or () if each["joint"] == self.joint), None)
        for key in self.path:
            value = value.get(key) if isinstance(value, Mapping) else None
        return value is not None


def retakes_for(nonconformance: NonConformance) -> list[Retake]:
    """What one re-inspection must read to close it: all that has ever failed on this truss, since rework disturbs."""
    return list(dict.fromkeys(each for record in nonconformance.inspections() for each in failed_readings(record)))


def in_words(retakes: list[Retake]) -> list[str]:
    return list(dict.fromkeys(each.text for each in retakes))


def still_to_read(nonconformance: NonConformance, readings: Json) -> list[Retake]:
    return [each for each in retakes_for(nonconformance) if not each.taken_in(readings)]


def failed_readings(inspection: Inspection) -> Iterator[Retake]:
    if inspection.verdict != Verdict.FAIL:
        return
    result = inspection.result
    read = parse_readings(inspection.readings, result)
    for row in inspection.answer.get("site", ()):
        if row["verdict"] == Verdict.FAIL:
            text = _("Measure the %(what)s: %(at)s.") % {"what": SITE_CHECKS[row["check"]].lower(), "at": row["at"]}
            yield Retake("", row["check"], ("site", row["check"], row["at"]), text)
    for row in inspection.answer["dimensions"]:
        if row["verdict"] == Verdict.FAIL:
            yield Retake(
                "", "dimension", ("dimensions", row["name"]), _("Measure the %s.") % row["name"].replace("_", " ")
            )
    if any(finding["kind"] == "moisture" for finding in inspection.failures):
        yield Retake("", "moisture", ("moisture",), _("Read the moisture."))
    texts = {"lumber": _("Read the stamp on %s."), "split": _("Check %s for splits.")}
    for piece, reading in read.pieces.items():
        for finding in lumber_findings(result, Readings.model_construct(pieces={piece: reading})):
            yield Retake("", finding.kind, ("pieces", piece, finding.kind), texts[finding.kind] % piece)
    for joint, answer in zip(read.joints, inspection.answer["joints"], strict=True):
        if answer["verdict"] == Verdict.FAIL:
            for kind, path, text in _at_joint(result, joint, answer):
                yield Retake(joint.joint, kind, path, f"{joint.joint}: {text}")


def _at_joint(result: Json, joint: Joint, answer: Json) -> Iterator[tuple[str, tuple[str, ...], str]]:
    entry = next(each for each in result["joints"] if each["id"] == joint.joint)
    # The rules pass no joint without both plates' positions, so any one reading brings those with it.
    for kind in dict.fromkeys(finding["kind"] for finding in answer["findings"]):
        if kind in ("steel", "bite", "missing_plate"):
            for side in joint.faces:
                for key in ("offset", "rotation"):
                    yield kind, (side, key), _("Check where both plates sit.")
    if joint.member_gap and gap_limit(entry["butts_in_compression"]).exceeded_by(joint.member_gap):
        yield "gap", ("member_gap",), _("Measure the gap between the members.")
    if joint.web_gap and gap_limit(False).exceeded_by(joint.web_gap):
        yield "gap", ("web_gap",), _("Measure the gap at the webs.")
    if joint.missing_block:
        text = _("Confirm that the %s is in.") % ", ".join(blocks_at(result, entry).values())
        yield "missing_block", ("missing_block",), text
    for side, face in joint.faces.items():
        if face is None or face.missing:
            continue
        for key in Plate.model_fields:
            alone = Face.model_construct(plate=Plate.model_construct(**{key: getattr(face.plate, key)}))
            if any(plate_findings(side, alone, entry, result["basis"]["plate"])):
                text = _("Check the %(side)s plate's %(what)s.") % {"side": side, "what": key}
                yield "wrong_plate", (side, "plate", key), text
        for member in answer["members"]:
            piece, effective = member["piece"], member["effective"][side]
            if member["verdict"] == Verdict.FAIL and effective is not None and effective < max(member["required"], 1):
                text = _("Count the teeth in %(piece)s on the %(side)s.") % {"piece": piece, "side": side}
                yield "teeth", (side, "teeth", piece, "counted"), text
