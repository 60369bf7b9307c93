"""The figures behind the charts. All are of trusses as they came off the table, before any repair."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import NamedTuple

from design.core.geometry import Point
from design.core.standards.tpic2019.joints import WIDE_FACE
from design.models import Design
from shop.models import Table

from ..models import Inspection, Verdict
from ..rules.joints import seat_of
from ..rules.limits import shift_limit
from ..rules.readings import Joint, Json
from .samples import is_first_look
from .words import DEFECTS, TOOTH_LOSSES


class Defect(NamedTuple):
    label: str
    total: int
    failed: int


class Placement(NamedTuple):
    """One plate from its design position, as it would be seen from the front."""

    along: float
    across: float
    rotation: float
    back: bool
    outside: bool
    tolerance: float


@dataclass
class Scatter:
    table: Table
    plates: list[Placement] = field(default_factory=list)

    @property
    def tolerances(self) -> set[float]:
        return {each.tolerance for each in self.plates}

    @property
    def mean(self) -> Point:
        return fmean(each.along for each in self.plates), fmean(each.across for each in self.plates)

    @property
    def mean_rotation(self) -> float:
        return fmean(each.rotation for each in self.plates)

    @property
    def furthest(self) -> float:
        return max(max(abs(each.along), abs(each.across)) for each in self.plates)

    @property
    def outside(self) -> int:
        return sum(each.outside for each in self.plates)


def defects(inspections: Sequence[Inspection]) -> list[Defect]:
    """The commonest first. A kind counts once at a joint, or once for the truss as a whole."""
    total: Counter[str] = Counter()
    failed: Counter[str] = Counter()
    for inspection in filter(is_first_look, inspections):
        for place in (inspection.answer, *inspection.answer["joints"]):
            found = list(_defects_at(place))
            total.update({kind for kind, _ in found})
            failed.update({kind for kind, verdict in found if verdict == Verdict.FAIL})
    rows = [Defect(str(label), total[kind], failed[kind]) for kind, label in (DEFECTS | TOOTH_LOSSES).items()]
    return sorted((row for row in rows if row.total), key=lambda row: (-row.total, -row.failed))


def _defects_at(place: Json) -> Iterator[tuple[str, str]]:
    yield from ((finding["kind"], finding["verdict"]) for finding in place["findings"])
    for member in place.get("members", ()):
        yield from ((kind, member["verdict"]) for lost in member["lost"].values() for kind in lost)


def scatters(inspections: Sequence[Inspection]) -> list[Scatter]:
    by_design = defaultdict(list)
    for inspection in filter(is_first_look, inspections):
        by_design[inspection.plant_run.revision.design_id].append(inspection)
    by_table: dict[int, Scatter] = {}
    designs = Design.objects.filter(pk__in=by_design)
    for pk, joints, tolerances in designs.values_list("pk", "result__joints", "result__basis__tolerances").iterator(50):
        entries = {entry["id"]: entry for entry in joints}
        for inspection in by_design[pk]:
            if plates := list(_placements(inspection, entries, tolerances["shift"])):
                scatter = by_table.setdefault(inspection.plant_run.table_id, Scatter(inspection.plant_run.table))
                scatter.plates += plates
    return [by_table[pk] for pk in sorted(by_table)]


def _placements(inspection: Inspection, entries: dict[str, Json], shift: float) -> Iterator[Placement]:
    for joint in map(Joint.model_validate, inspection.readings.get("joints") or ()):
        entry = entries[joint.joint]
        tolerance = WIDE_FACE.shift if entry["face"] == "wide" else shift
        for side, face in joint.faces.items():
            if face and face.offset and (seat := seat_of(side, face)):
                (along, across), rotation = seat.offset, seat.rotation
                if seat.back:
                    # Left and right swap: that is along the slots, or across them if they are plumb.
                    along, across = (along, -across) if entry["plate"]["angle"] == 90 else (-along, across)
                    rotation = -rotation
                outside = any(map(shift_limit(tolerance).exceeded_by, face.offset))
                yield Placement(along, across, rotation, seat.back, outside, tolerance)
