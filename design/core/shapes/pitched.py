"""The edges of each named shape that has a pitch."""

import math

from ..errors import refusal
from ..geometry import Point, point_at
from ..spec.quantities import SHORTEST_SPAN
from ..spec.shape import ROUNDING, Cathedral, Common, Gambrel, HalfHip, Hip, Mono, PiggybackBase, Pitched, Scissor
from .edges import SHORTEST_SEGMENT, Line
from .limits import within

USUAL_BUTT_CUT = 6.35
USUAL_SETBACK = 2438.4
SHIPPING_HEIGHT = 3657.6
PURLIN = 38.1


def pitched_edges(shape: Pitched, top_depth: float) -> tuple[Line, Line]:
    top = _mono_top(shape, top_depth) if isinstance(shape, Mono) else _two_sided_top(shape, top_depth)
    if isinstance(shape, Hip | HalfHip):
        top = _topped(shape, top)
    bottom = _vaulted(shape, top) if isinstance(shape, Scissor) else ((0.0, 0.0), (shape.span, 0.0))
    return _stubbed(top, bottom, shape.stub) if any(shape.stub) else (top, bottom)


def cap_span(base_top: Line, top_depth: float) -> float:
    """Of the cap that carries on the slopes of a piggyback base, standing on purlins laid flat."""
    left, right = base_top[1:3]
    slopes = (left[1] - base_top[0][1]) / left[0], (right[1] - base_top[-1][1]) / (base_top[-1][0] - right[0])
    heels = (USUAL_BUTT_CUT + top_depth * math.hypot(1, slope) for slope in slopes)
    return right[0] - left[0] - sum((PURLIN + heel) / slope for heel, slope in zip(heels, slopes, strict=True))


def _slope(degrees: float) -> float:
    return math.tan(math.radians(degrees))


def _standard_heel(shape: Pitched, pitch: float, top_depth: float) -> float:
    return (USUAL_BUTT_CUT if shape.butt_cut is None else shape.butt_cut) + top_depth / math.cos(math.radians(pitch))


def _mono_top(shape: Mono, top_depth: float) -> Line:
    heel = shape.heel or _standard_heel(shape, shape.pitch, top_depth)
    return (0.0, heel), (shape.span, heel + _slope(shape.pitch) * shape.span)


def _two_sided_top(shape: Pitched, top_depth: float) -> Line:
    assert isinstance(shape, Common)
    heels = shape.heel or [_standard_heel(shape, pitch, top_depth) for pitch in shape.pitch]
    left, right = (0.0, heels[0]), (shape.span, heels[1])
    rise, fall = map(_slope, shape.pitch)
    if isinstance(shape, Gambrel):
        return left, *_gambrel_roof(shape, left, right), right
    return left, _peak(left, rise, right, fall, "shape.heel" if shape.heel else "shape.pitch"), right


def _peak(left: Point, rise: float, right: Point, fall: float, field: str) -> Point:
    run = (right[1] - left[1] + fall * (right[0] - left[0])) / (rise + fall)
    if not SHORTEST_SEGMENT <= run <= right[0] - left[0] - SHORTEST_SEGMENT:
        raise refusal(field, "the two slopes do not meet within the span")
    return left[0] + run, left[1] + rise * run


def _gambrel_roof(shape: Gambrel, left: Point, right: Point) -> Line:
    rise, fall = map(_slope, shape.pitch)
    upper = _slope(shape.upper_pitch) if shape.upper_pitch else min(rise, fall) / 3
    if shape.upper_pitch and upper > min(rise, fall) - 0.5 / 12 + 1e-9:
        raise refusal("shape.upper_pitch", "must be at least 0.5/12 flatter than the lower slopes")
    setback = shape.span / 5 if shape.setback is None else shape.setback
    within(setback, SHORTEST_SEGMENT, shape.span / 2 - SHORTEST_SEGMENT, "shape.setback")
    knuckles = (setback, left[1] + rise * setback), (shape.span - setback, right[1] + fall * setback)
    return knuckles[0], _peak(knuckles[0], upper, knuckles[1], upper, "shape.upper_pitch"), knuckles[1]


def _topped(shape: Hip | HalfHip, top: Line) -> Line:
    """The roof cut level, each slope and the level run keeping a length that can be cut."""
    (_, heel), (peak, summit) = top[:2]
    rise = (summit - heel) / peak
    lowest, highest = heel + rise * SHORTEST_SEGMENT, summit - rise * SHORTEST_SEGMENT
    if isinstance(shape, Hip):
        fall = (summit - top[2][1]) / (shape.span - peak)
        lowest = max(lowest, top[2][1] + fall * SHORTEST_SEGMENT)
        highest = summit - SHORTEST_SEGMENT / (1 / rise + 1 / fall)
    if lowest > highest:
        raise refusal("shape.span", "is too short for a level top between these slopes")
    if shape.height is not None:
        height = within(shape.height, lowest, highest, "shape.height")
    elif shape.setback is not None:
        height = heel + rise * within(shape.setback, (lowest - heel) / rise, (highest - heel) / rise, "shape.setback")
    else:
        usual = SHIPPING_HEIGHT if isinstance(shape, PiggybackBase) else heel + rise * USUAL_SETBACK
        height = min(max(min(usual, heel + (summit - heel) * 2 / 3), lowest), highest)
    start = ((height - heel) / rise, height)
    if isinstance(shape, HalfHip):
        return top[0], start, (shape.span, height)
    return top[0], start, (shape.span - (height - top[2][1]) / fall, height), top[2]


def _vaulted(shape: Scissor, top: Line) -> Line:
    span, (peak, _) = shape.span, top[1]
    slope = _slope(shape.bottom_pitch) if shape.bottom_pitch else _slope(shape.pitch[0]) / 2
    start, apex, end = 0.0, peak, span
    if isinstance(shape, Cathedral):
        start = shape.vault.start or 0.0
        within(start, 0, span - 2 * SHORTEST_SEGMENT, "shape.vault.from")
        width = shape.vault.width or (span - start) * 2 / 3
        end = start + within(width, 2 * SHORTEST_SEGMENT, span - start + ROUNDING, "shape.vault.width")
        # A level run too short to cut joins the vault.
        start, end = (0.0 if start < SHORTEST_SEGMENT else start), (span if end > span - SHORTEST_SEGMENT else end)
        apex = (start + end) / 2
        slope = slope if shape.bottom_pitch else _slope(min(shape.pitch)) / 2
    height = slope * (apex - start)
    if height >= point_at(top, apex)[1] or (not shape.heel and start == 0 and slope >= _slope(shape.pitch[0]) - 1e-9):
        raise refusal("shape.bottom_pitch", "must be flatter than the top chord, unless the heels are raised to suit")
    return tuple(dict.fromkeys([(0.0, 0.0), (start, 0.0), (apex, height), (end, 0.0), (span, 0.0)]))


def _stubbed(top: Line, bottom: Line, stub: tuple[float, float]) -> tuple[Line, Line]:
    """What is left between the cuts, measured from its own bottom left corner."""
    start, end = stub[0], bottom[-1][0] - stub[1]
    if end - start < SHORTEST_SPAN:
        raise refusal("shape.stub", f"must leave at least {SHORTEST_SPAN} mm of the span")
    base = point_at(bottom, start)[1]

    def cut(edge: Line) -> Line:
        corners = [point for point in edge[1:-1] if start + ROUNDING < point[0] < end - ROUNDING]
        if any(min(x - start, end - x) < SHORTEST_SEGMENT - 1e-6 for x, _ in corners):
            raise refusal("shape.stub", f"must cut at a pitch break, or at least {SHORTEST_SEGMENT:g} mm short of one")
        return tuple((x - start, y - base) for x, y in (point_at(edge, start), *corners, point_at(edge, end)))

    return cut(top), cut(bottom)
