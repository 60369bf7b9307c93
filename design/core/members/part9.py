"""Which roofs Part 9's even snow will do for."""

from collections.abc import Sequence

from ..framing.frame import Frame
from ..shapes.outline import Outline
from ..spec import Bearing, Spec
from ..standards.tpic2019 import loads as tpic
from ..truss import Truss


def needs_given_loads(spec: Spec, outline: Outline, bearings: Sequence[Bearing]) -> str | None:
    """Why Part 9's snow will not do for this roof: "attic", "span", "spacing" or "bowstring"."""
    return next(iter(outside_part_9(spec, outline, bearings)), None)


def outside_part_9(spec: Spec, outline: Outline, bearings: Sequence[Bearing]) -> dict[str, tuple[str, str]]:
    """The clause and the cause, for each reason."""
    if spec.loads.given or outline.floor:
        return {}
    reasons = {}
    if outline.room:
        reasons["attic"] = "6.7.8.1", "an attic frame takes Part 4 loads"
    if (clear := _longest_clear_span(bearings)) > tpic.LONGEST_CLEAR_SPAN + 1e-6:
        reasons["span"] = "5.2.1.1(2)", f"a clear span of {clear:.0f} mm is past 12200 mm, so Part 4 loads apply"
    if spec.spacing > tpic.WIDEST_SPACING:
        reasons["spacing"] = "5.2.1.1(1)", "Part 9 snow is for trusses at 610 mm or less (NBC 9.4.2.1)"
    if outline.is_bowstring and outline.span > tpic.LONGEST_BOWSTRING:
        reasons["bowstring"] = "5.2.1.1(1)", "a bowstring past 6 m takes Part 4 snow (NBC 9.4.2.2)"
    return reasons


def _longest_clear_span(bearings: Sequence[Bearing]) -> float:
    gaps = [
        min((other.start - each.end for other in bearings if other.end > each.end), default=0.0) for each in bearings
    ]
    return max(gaps, default=0.0)


def under_even_snow_only(truss: Truss) -> bool:
    return not (truss.spec.loads.given or truss.outline.floor or truss.outline.room)


def has_open_bay(frame: Frame) -> bool:
    """A four-sided bay that spans. Over a continuous bearing, or at an open end, the bearings hold its corners."""
    return bool(frame.spans) and not any(frame.chords.outline.open_ends) and not frame.is_triangulated
