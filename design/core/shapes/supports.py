"""The bearings that each shape stands on unless the truss file lists its own."""

from ..errors import refusal
from ..spec.framing import Bearing
from ..spec.shape import NEITHER, Custom, Gable, Jack, Parallel, PiggybackCap, Shape
from .parallel import TOP_BEARING_GAP

WALL = 140.0
HANGER = 38.1
LEAST_CLEAR_SPAN = 20.0


def default_bearings(shape: Shape, span: float, open_ends: tuple[bool, bool]) -> tuple[Bearing, ...]:
    cantilever = getattr(shape, "cantilever", NEITHER)
    start, end = cantilever[0], span - cantilever[1]
    hung = (open_ends[0], open_ends[1] or isinstance(shape, Jack))
    left, right = (HANGER if each else WALL for each in hung)
    if end - start < left + right + LEAST_CLEAR_SPAN:
        raise refusal("shape.cantilever", "leaves no span between the bearings")
    if any(is_open and length for is_open, length in zip(open_ends, cantilever, strict=True)):
        raise refusal("shape.cantilever", "an open end cannot be cantilevered: its chords are not joined")
    if isinstance(shape, PiggybackCap) or (isinstance(shape, Gable) and not shape.structural):
        whole = _bearing(start, end - start)
        # One too short to count as continuous stands on its ends.
        if whole.continuous:
            return (whole,)

    bearings = [_bearing(start, left), _bearing(end - right, right)]
    if isinstance(shape, Parallel):
        seats = -TOP_BEARING_GAP - shape.seat, span + TOP_BEARING_GAP
        for side, chord in enumerate(shape.bearing):
            if chord == "top":
                bearings[side] = _bearing(seats[side], shape.seat, "top")
    ends = zip(bearings, open_ends, strict=True)
    return (*bearings, *[_bearing(each.start, each.width, "top") for each, is_open in ends if is_open])


def open_ends_of(shape: Shape) -> tuple[bool, bool]:
    if isinstance(shape, Custom):
        return shape.open_end == "left", shape.open_end == "right"
    return False, isinstance(shape, Jack) and shape.open


def _bearing(start: float, width: float, chord: str = "bottom") -> Bearing:
    return Bearing.model_construct(start=start, width=width, chord=chord)
