"""The bearings, checked against the outline."""

from ..errors import refusal
from ..shapes.outline import ROUNDING, Outline
from ..spec import Bearing, Spec


def bearings_of(spec: Spec, outline: Outline) -> tuple[Bearing, ...]:
    """Left to right: those given, or else the shape's own."""
    if spec.bearings is None:
        bearings = outline.bearings
    else:
        bearings = spec.bearings
        if len(bearings) < 2 and not any(bearing.continuous for bearing in bearings):
            raise refusal("bearings", "a truss needs at least two, or a continuous one; on fewer it is a mechanism")
        for index, bearing in enumerate(bearings):
            if cause := _fault(bearing, bearings[:index], outline):
                raise refusal(f"bearings[{index}].from", cause)
    for side in (0, -1):
        if outline.underside[side][1] > outline.bottom[side][1]:
            bearings = _under_seat(bearings, outline, side)
    return tuple(sorted(bearings, key=lambda bearing: (bearing.centre, bearing.chord)))


def _under_seat(bearings: tuple[Bearing, ...], outline: Outline, side: int) -> tuple[Bearing, ...]:
    """The checks take the chord as whole wherever it is off a bearing, and only the seat touches the bearing."""
    start, end = sorted(outline.underside[index][0] for index in ((-1, -2) if side else (0, 1)))
    for bearing in bearings:
        if bearing.chord == "bottom" and bearing.start <= start + ROUNDING and bearing.end >= end - ROUNDING:
            left, right = max(start, bearing.start), min(end, bearing.end)
            seat = bearing.model_copy(update={"start": left, "width": right - left})
            return tuple(seat if each is bearing and not each.continuous else each for each in bearings)
    cause = f"a bearing must lie under the whole of the level seat from x = {start:g} to {end:g} mm"
    raise refusal("bearings", f"{cause}; widen the bearing or shorten the seat")


def _fault(bearing: Bearing, others: tuple[Bearing, ...], outline: Outline) -> str | None:
    span, (left, right) = outline.span, outline.overhang if bearing.chord == "top" else (0.0, 0.0)
    if bearing.start < -left - ROUNDING or bearing.end > span + right + ROUNDING:
        end = 0 - left if bearing.start < -left - ROUNDING else span + right
        return f"the bearing runs past the end of the {bearing.chord} chord at {end:g} mm"
    for other in others:
        if other.chord == bearing.chord and abs(bearing.centre - other.centre) < (
            (bearing.width + other.width) / 2 + ROUNDING
        ):
            return f"the bearing runs into the one from {other.start:g} mm"
    if bearing.block and (bearing.chord != "top" or min(abs(bearing.end), abs(bearing.start - span)) > 13):
        return "a bearing block needs a top chord bearing within 13 mm of the end vertical"
    if bearing.chord == "top":
        outside = bearing.end <= ROUNDING or bearing.start >= span - ROUNDING
        if not outside and not outline.open_ends[bearing.centre > span / 2]:
            return "a top chord bearing must lie under an overhang, or at an open end"
        if bearing.continuous:
            return "a continuous bearing must be under the bottom chord"
    return None
