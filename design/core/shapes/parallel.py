"""The edges of flat and floor trusses, which may hang from their top chords."""

from ..errors import refusal
from ..spec.quantities import SHORTEST_SPAN
from ..spec.shape import NEITHER, Flat, Floor, Pair
from .edges import STEEPEST, Line

# Appendix E allows 13 mm between the bearing and the end of the bottom chord; this is 1/2 in.
TOP_BEARING_GAP = 12.7


def parallel_edges(shape: Flat | Floor) -> tuple[Line, Line, Pair]:
    """The top, the bottom and the overhangs. A top chord that bears runs on over its seat."""
    seats = [shape.seat + TOP_BEARING_GAP if chord == "top" else 0.0 for chord in shape.bearing]
    span = shape.span - sum(seats)
    if span < SHORTEST_SPAN:
        raise refusal("shape.span", f"must leave at least {SHORTEST_SPAN} mm of bottom chord between its seats")
    if any(seat and cantilever for seat, cantilever in zip(seats, shape.cantilever, strict=True)):
        raise refusal("shape.cantilever", "an end that bears on its top chord cannot also be cantilevered")
    depths, rise, overhang = (shape.depth, shape.rise, shape.overhang) if isinstance(shape, Flat) else _level(shape)
    if max(abs(rise), abs(rise + depths[1] - depths[0])) > STEEPEST * span:
        raise refusal("shape.rise" if rise else "shape.depth", f"makes a slope steeper than {STEEPEST * 12:g}/12")

    # The depths and the rise are given at the ends of the whole span.
    start, end = seats[0] / shape.span, 1 - seats[1] / shape.span
    left, right = (depths[0] + (depths[1] - depths[0]) * share for share in (start, end))
    rise *= end - start
    top, bottom = ((0.0, left), (span, rise + right)), ((0.0, 0.0), (span, rise))
    return top, bottom, (overhang[0] + seats[0], overhang[1] + seats[1])


def _level(shape: Floor) -> tuple[Pair, float, Pair]:
    return (shape.depth, shape.depth), 0.0, NEITHER
