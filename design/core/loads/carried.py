"""Where a girder's line loads lie, and how much its point and line loads bear on the span."""

from ..errors import refusal
from ..framing.frame import Frame
from ..shapes.outline import ROUNDING, Outline
from ..spec import Spec
from ..spec.loads import LineLoad

SAMPLES = 20


def extent_of(load: LineLoad, outline: Outline) -> tuple[float, float]:
    """An end that is left out is the end of the truss, short of any overhang."""
    return 0.0 if load.start is None else load.start, outline.span if load.end is None else load.end


def require_on_chords(spec: Spec, outline: Outline) -> None:
    for index, load in enumerate(spec.line_loads):
        left, right = outline.overhang if load.chord == "top" else (0.0, 0.0)
        first, last = 0 - left, outline.span + right
        start, end = extent_of(load, outline)
        for key, x in (("from", start), ("to", end)):
            if not first - ROUNDING <= x <= last + ROUNDING:
                cause = f"is outside the {load.chord} chord, which runs from {first:g} to {last:g} mm"
                raise refusal(f"line_loads[{index}].{key}", cause)
        if end - start <= ROUNDING:
            raise refusal(f"line_loads[{index}].to", f"must be to the right of where the load starts, {start:g} mm")


def lever(frame: Frame, start: float, end: float) -> float:
    """The effect on the span of a load from `start` to `end`, beside that of as much load spread over all of it."""
    if not frame.spans:
        return 1.0
    held = [(each.start, each.end) if each.continuous else (each.centre, each.centre) for each in frame.bearings]
    places = [start + (end - start) * (n + 0.5) / SAMPLES for n in range(SAMPLES)] if end > start else [start]
    distance = sum(min(max(left - x, x - right, 0) for left, right in held) for x in places) / len(places)
    # Spread evenly, load lies on average a quarter of a span from the nearest bearing.
    return distance / (max(right - left for left, right in span_ends(frame)) / 4)


def span_ends(frame: Frame) -> list[tuple[float, float]]:
    """Each span runs from a bearing's centre, or from the face of a continuous one."""
    return [
        (left.end if left.continuous else left.centre, right.start if right.continuous else right.centre)
        for left, right in frame.spans
    ]
