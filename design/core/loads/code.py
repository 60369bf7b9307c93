"""Which code's loads a truss takes: the one asked for, unless it is outside Part 9."""

from collections.abc import Sequence

from ..framing.bearings import bearings_of
from ..shapes.outline import Outline
from ..spec import Bearing, Spec
from ..standards.tpic2019 import loads as tpic


def code_of(spec: Spec, outline: Outline) -> str:
    if spec.loads.code == "part9" and not outline.floor and outside_part_9(spec, outline, bearings_of(spec, outline)):
        return "part4"
    return spec.loads.code


def outside_part_9(spec: Spec, outline: Outline, bearings: Sequence[Bearing]) -> dict[str, tuple[str, str]]:
    """The clause and the cause, for each reason that a Part 9 roof takes Part 4's loads."""
    if spec.loads.code != "part9" or outline.floor:
        return {}
    reasons = {}
    if outline.room:
        reasons["attic"] = "6.7.8.1", "it is an attic frame"
    if (clear := _longest_clear_span(bearings)) > tpic.LONGEST_CLEAR_SPAN + 1e-6:
        reasons["span"] = "5.2.1.1(2)", f"its clear span of {clear:.0f} mm is past 12200 mm"
    if spec.spacing > tpic.WIDEST_SPACING:
        reasons["spacing"] = "5.2.1.1(1)", "its spacing is over 610 mm (NBC 9.4.2.1)"
    if outline.is_bowstring and outline.span > tpic.LONGEST_BOWSTRING:
        reasons["bowstring"] = "5.2.1.1(1)", "it is a bowstring past 6 m (NBC 9.4.2.2)"
    if (building := spec.loads.building) and building.length * building.width > tpic.LARGEST_ROOF:
        reasons["area"] = "5.2.1.1(1)", "its roof is over 4550 m² (NBC 9.4.2.1)"
    if spec.loads.importance in ("high", "post_disaster"):
        reasons["importance"] = "5.1.3.2", "the building's importance is above normal"
    return reasons


def importance_of(spec: Spec) -> str:
    """5.2.1.3(1)(b) makes Part 2 low. The 1995 code's own reduction is unconfirmed, so a `farm` takes none."""
    code, given = spec.loads.code, spec.loads.importance
    if code == "farm" and given == "low":
        return "normal"
    return given or ("low" if code == "part2" else "normal")


def _longest_clear_span(bearings: Sequence[Bearing]) -> float:
    gaps = [
        min((other.start - each.end for other in bearings if other.end > each.end), default=0.0) for each in bearings
    ]
    return max(gaps, default=0.0)
