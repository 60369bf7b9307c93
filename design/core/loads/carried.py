"""Where the entered loads lie, and how much each bears on the span."""

from ..errors import refusal
from ..framing.frame import Frame
from ..shapes.outline import ROUNDING, Outline
from ..spec import Spec
from ..spec.carried import DragLoad, LineLoad, Wall

SAMPLES = 20


def extent_of(load: LineLoad | DragLoad | Wall, outline: Outline) -> tuple[float, float]:
    """An end that is left out is the end of the truss, short of any overhang."""
    return 0.0 if load.start is None else load.start, outline.span if load.end is None else load.end


def resisted_extent(drag: DragLoad, outline: Outline) -> tuple[float, float] | None:
    """Along the bottom chord; None if a bearing resists it."""
    if (drag.resisted_from, drag.resisted_to) == (None, None):
        return None
    return drag.resisted_from or 0.0, outline.span if drag.resisted_to is None else drag.resisted_to


def require_on_chords(spec: Spec, outline: Outline) -> None:
    for index, load in enumerate(spec.line_loads):
        _require_along(f"line_loads[{index}].", load.chord, extent_of(load, outline), outline)
    for index, drag in enumerate(spec.drag_loads):
        _require_along(f"drag_loads[{index}].", "top", extent_of(drag, outline), outline)
        if resisted := resisted_extent(drag, outline):
            _require_along(f"drag_loads[{index}].resisted_", "bottom", resisted, outline)
    for index, wall in enumerate(spec.walls):
        if wall.at is None:
            _require_along(f"walls[{index}].", "bottom", extent_of(wall, outline), outline)
        else:
            _require_on(f"walls[{index}].at", "bottom", wall.at, outline)


def _require_along(path: str, chord: str, extent: tuple[float, float], outline: Outline) -> None:
    start, end = extent
    _require_on(f"{path}from", chord, start, outline)
    _require_on(f"{path}to", chord, end, outline)
    if end - start <= ROUNDING:
        raise refusal(f"{path}to", f"must be to the right of where the load starts, {start:g} mm")


def _require_on(field: str, chord: str, x: float, outline: Outline) -> None:
    left, right = outline.overhang if chord == "top" else (0.0, 0.0)
    first, last = 0 - left, outline.span + right
    if not first - ROUNDING <= x <= last + ROUNDING:
        raise refusal(field, f"is outside the {chord} chord, which runs from {first:g} to {last:g} mm")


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
