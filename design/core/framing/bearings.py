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
    return tuple(sorted(bearings, key=lambda bearing: (bearing.centre, bearing.chord)))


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
