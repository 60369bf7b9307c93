"""The spaces that webs must leave clear: an attic's room and a duct chase."""

from collections.abc import Callable
from typing import NamedTuple

from ..errors import refusal
from ..geometry import heading, point_at, segment_at
from ..spec.shape import RoomSize, Stretch
from .edges import Line
from .limits import within

USUAL_ROOM_WIDTH = 4000.0  # what a 2x8 floor member may span (6.7.8.2)
USUAL_ROOM_HEIGHT = 2438.4
NARROWEST_ROOM = 1200.0
LOWEST_WALL = 300.0
WALL_FROM_END = 300.0
SHORTEST_COLLAR = 900.0
COLLAR_OVER_WALL = 200.0  # so that the two joints on the top chord have room for their plates
USUAL_CHASE = 508.0
CHASE_FROM_END = 300.0


class Room(NamedTuple):
    """An attic room: the knee walls' faces, and the underside of the collar."""

    left: float
    right: float
    ceiling: float
    post: bool = False  # the collar's hanger carries on down to the floor


def room_of(size: RoomSize, top: Line, bottom: Line, top_depth: float, bottom_depth: float) -> Room:
    span, summit = bottom[-1][0], max(y for _, y in top)
    peaks = [x for x, y in top if y == summit]
    middle = (peaks[0] + peaks[-1]) / 2

    def roof(x: float) -> float:
        index = segment_at(top, x)
        return point_at(top, x)[1] - top_depth / heading(top[index], top[index + 1])[0]

    def headroom(x: float) -> float:
        return roof(x) - point_at(bottom, x)[1] - bottom_depth

    first, last = (
        _furthest(middle, end, lambda x: headroom(x) >= LOWEST_WALL) for end in (WALL_FROM_END, span - WALL_FROM_END)
    )
    if last - first < NARROWEST_ROOM:
        raise refusal("shape.room", "the roof is too low for a room: make it steeper or wider, or raise its heels")
    # The collar is taken to be no deeper than the top chord.
    highest = min(roof(middle + side * SHORTEST_COLLAR / 2) for side in (-1, 1)) - top_depth
    under_collar = (_furthest(middle, end, lambda x: roof(x) + COLLAR_OVER_WALL + 1 > highest) for end in (0, span))
    narrowest = 2 * max(abs(x - middle) for x in under_collar)
    widest = 2 * min(middle - first, last - middle) if size.start is None else last - first
    usual = min(max(min(span / 2, USUAL_ROOM_WIDTH), narrowest), widest)
    width = within(size.width or max(usual, NARROWEST_ROOM), NARROWEST_ROOM, widest, "shape.room.width")
    left = middle - width / 2 if size.start is None else within(size.start, first, last - width, "shape.room.from")
    right = left + width
    if not left + SHORTEST_COLLAR / 2 < middle < right - SHORTEST_COLLAR / 2:
        raise refusal("shape.room.from", "must leave the room under the peak, from which its ceiling hangs")

    floor = point_at(bottom, left)[1] + bottom_depth
    if any(abs(point_at(bottom, x)[1] + bottom_depth - floor) > 1 for x in (right, *_corners(bottom, left, right))):
        raise refusal("shape.room", "needs a level bottom chord for its floor")
    lowest, highest = max(roof(left), roof(right)) + COLLAR_OVER_WALL - floor, highest - floor
    if lowest > highest:
        raise refusal("shape.room.width", "leaves no place for a ceiling between the knee walls and the peak")
    height = size.height or min(max(USUAL_ROOM_HEIGHT, lowest), highest)
    return Room(left, right, floor + within(height, lowest, highest, "shape.room.height"), size.post)


def chase_of(size: Stretch, span: float) -> tuple[float, float]:
    width = within(size.width or USUAL_CHASE, 100, span - 2 * CHASE_FROM_END, "shape.chase.width")
    left = (span - width) / 2 if size.start is None else size.start
    within(left, CHASE_FROM_END, span - CHASE_FROM_END - width, "shape.chase.from")
    return left, left + width


def _corners(edge: Line, left: float, right: float) -> list[float]:
    return [x for x, _ in edge if left < x < right]


def _furthest(start: float, end: float, holds: Callable[[float], bool]) -> float:
    """How far from `start` towards `end` a condition holds, to well under a millimetre."""
    for _ in range(24):
        halfway = (start + end) / 2
        start, end = (halfway, end) if holds(halfway) else (start, halfway)
    return start
