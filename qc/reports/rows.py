"""Inspections and audit packages as CSV: one fact a row, under one heading. docs/quality-reports.md lists them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from design.core.units import INCH

from ..models import Inspection, NonConformance, Photo
from ..models.subjects import OfOneTruss
from ..rules.limits import Measured
from ..rules.readings import Face, Joint, Json, Readings
from .audit import Package
from .board import Board
from .history import steps_of
from .samples import why_not_counted
from .spreadsheet import csv_bytes

Row = dict[str, Any]
COLUMNS = (
    *("record", "built_on", "job", "truss", "revision", "table", "shift"),
    *("inspection", "status", "nonconformance", "joint", "face", "piece"),
    *("item", "value", "specified", "unit", "verdict", "clause", "text", "by", "at", "location"),
)


def inspection_csv(inspection: Inspection, case: NonConformance | None) -> bytes:
    return csv_bytes(COLUMNS, chain(_inspections([inspection]), _nonconformance(case) if case else ()))


def package_csv(package: Package) -> bytes:
    weeks, cases = map(_week, package.boards), map(_nonconformance, package.nonconformances)
    return csv_bytes(COLUMNS, chain(*weeks, _inspections(package.inspections), *cases))


def _week(board: Board) -> Iterator[Row]:
    week = {"record": "week", "built_on": board.week.monday}
    for cell in board.cells:
        where = week | {"table": cell.table, "shift": cell.shift}
        yield where | _fact("trusses_built", cell.built)
        yield where | _fact("inspections", cell.done, specified=cell.owed, verdict="short" if cell.short else "met")
    if board.outcomes.judged:
        yield week | _fact("pass_rate", board.outcomes.percent, "%")


def _inspections(inspections: Sequence[Inspection]) -> Iterator[Row]:
    photos = defaultdict(list)
    for photo in Photo.objects.filter(inspection__in=inspections).defer("jpeg"):
        photos[photo.inspection_id].append(photo)
    for inspection in inspections:
        shared = _truss(inspection) | _identity(inspection)
        shared["nonconformance"] = _case_of(inspection)
        yield from (shared | row for row in _inspection(inspection, photos[inspection.pk]))


def _inspection(inspection: Inspection, photos: Iterable[Photo]) -> Iterator[Row]:
    # Stamps are given as they were sent: reading a composite's would need each inspection's design.
    read, answer = Readings.model_validate(inspection.readings | {"pieces": {}}), inspection.answer
    yield {
        "record": "inspection",
        "item": "reinspection" if inspection.nonconformance_id else "inspection",
        "value": int(not why_not_counted(inspection)),
        "verdict": inspection.verdict,
        "text": inspection.note,
        "by": inspection.inspector,
        "at": inspection.signed_at,
    }
    if inspection.corrects_id:
        yield {"record": "correction"} | _fact("corrects", inspection.corrects_id)
    if later := inspection.corrected_by:
        yield {"record": "correction"} | _fact("corrected_by", later.pk, at=later.signed_at)
    for finding in inspection.findings:
        said = {key: finding[key] for key in ("joint", "verdict", "clause", "text")}
        yield {"record": "finding", "item": finding["kind"]} | said
    yield from ({"record": "reading"} | row for row in chain(_whole_truss(read, answer), _pieces(inspection.readings)))
    for joint, judged in zip(read.joints, answer["joints"], strict=True):
        yield from ({"record": "reading", "joint": joint.joint} | row for row in _joint(joint))
        yield from ({"record": "result", "joint": joint.joint} | row for row in _results(judged))
    for photo in photos:
        yield {"record": "photo", "joint": photo.joint, "face": photo.face, "value": photo.pk, "at": photo.received_at}


def _whole_truss(read: Readings, answer: Json) -> Iterator[Row]:
    for row in answer["dimensions"]:
        yield _fact(row["name"], row["measured"], "mm", specified=row["specified"], verdict=row["verdict"])
    for row in answer.get("site", ()):
        yield _fact(
            row["check"], row["measured"], "mm", piece=row["at"], specified=row["limit"], verdict=row["verdict"]
        )
    if read.moisture is not None:
        yield _fact("moisture", read.moisture, "%")


def _pieces(readings: Json) -> Iterator[Row]:
    for name, piece in (readings.get("pieces") or {}).items():
        if stamp := (piece or {}).get("lumber"):
            yield _fact("lumber", stamp, piece=name)
        if (split := (piece or {}).get("split")) is not None:
            yield _fact("split", int(split), piece=name)


def _joint(joint: Joint) -> Iterator[Row]:
    yield from _lengths(member_gap=joint.member_gap, web_gap=joint.web_gap)
    if "missing_block" in joint.model_fields_set:
        yield _fact("missing_block", int(joint.missing_block))
    for side, face in joint.faces.items():
        yield from ({"face": side} | row for row in (_face(face) if face else ()))


def _face(face: Face) -> Iterator[Row]:
    if face.missing:
        yield _fact("missing_plate", 1)
    if face.offset:
        yield from _lengths(offset_along=face.offset[0], offset_across=face.offset[1])
    if face.rotation is not None:
        yield _fact("rotation", face.rotation, "degrees")
    size = face.plate.size and "x".join(f"{each / INCH:g}" for each in face.plate.size)
    plate = {"plate_series": face.plate.series, "plate_gauge": face.plate.gauge, "plate_size": size}
    yield from (_fact(item, value) for item, value in plate.items() if value is not None)
    for piece, teeth in face.teeth.items():
        for item in ("counted", "defect", "finger_joint", "flattened_slots", "old_holes"):
            if item in teeth.model_fields_set:
                yield _fact(item, getattr(teeth, item), "slots" if item == "flattened_slots" else "teeth", piece=piece)
        for each in teeth.embedment:
            yield _fact("embedment", each.teeth, "teeth", piece=piece, text=each.gap)
            if each.old_holes:
                yield _fact("embedment_old_holes", each.old_holes, "teeth", piece=piece, text=each.gap)


def _results(joint: Json) -> Iterator[Row]:
    yield _fact("joint", None, verdict=joint["verdict"])
    yield from (_fact(item, joint[item]) for item in ("as_built_jsi", "as_built_metal_jsi") if joint[item] is not None)
    for member in joint["members"]:
        for side, effective in member["effective"].items():
            where = {"face": side, "piece": member["piece"], "specified": member["required"]}
            if effective is not None:
                yield where | _fact("effective_teeth", effective, "teeth", verdict=member["verdict"])
            if built := member["as_built"][side]:
                yield where | _fact("covered_teeth", built["teeth"], "teeth")


def _nonconformance(case: NonConformance) -> Iterator[Row]:
    shared = _truss(case) | {"record": "nonconformance", "nonconformance": case, "status": case.state}
    for step in steps_of(case):
        row = shared | {"item": step.kind, "text": step.detail, "by": step.by, "at": step.at}
        if step.inspection:
            row |= {"inspection": step.inspection.pk, "verdict": step.inspection.verdict}
        yield row | {"value": step.decision and step.decision.kind}
        if step.decision and step.decision.jsi is not None:
            yield row | _fact("recalculated_jsi", step.decision.jsi, text="")


def _truss(record: OfOneTruss) -> Row:
    revision, run = record.revision, record.run
    what = {"job": revision.job_name, "truss": revision.mark, "revision": revision.number}
    return (
        what | {"built_on": run.date, "table": run.table, "shift": run.shift}
        if run
        else what | {"location": record.location}
    )


def _identity(inspection: Inspection) -> Row:
    return {"inspection": inspection.pk, "status": "corrected" if inspection.corrected_by else "current"}


def _case_of(inspection: Inspection) -> NonConformance | None:
    return getattr(inspection, "opened", None) or inspection.nonconformance


def _lengths(**lengths: Measured | None) -> Iterator[Row]:
    return (_fact(item, length.mm, "mm") for item, length in lengths.items() if length)


def _fact(item: str, value: object, unit: str = "", **more: object) -> Row:
    return {"item": item, "value": value, "unit": unit, **more}
