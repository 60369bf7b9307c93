"""Appendix A's analogue points along each chord, with the supports of 6.1.3."""

from dataclasses import dataclass, replace
from itertools import pairwise

from ..errors import refusal
from ..framing.chords import End
from ..framing.frame import Frame, Joint
from ..geometry import Point, point_at
from ..shapes.outline import ROUNDING
from ..spec import Bearing
from ..standards.tpic2019.members import short_cantilever

MERGE = 51.0  # A.2.1(4), A.2.9.3
LONGEST_HEEL = 610.0  # A.2.1(2)
LOAD_SNAP = 10.0


@dataclass(frozen=True)
class ChordPoint:
    id: str
    at: Point
    joint: Joint | None = None
    is_panel_point: bool = True


def joint_points(frame: Frame) -> dict[str, Point]:
    """The one point of each joint, or the first point of a heel."""
    points = {joint.id: _own_point(frame, joint) for joint in frame.joints}
    for web in (piece for piece in frame.pieces if piece.vertical):
        lower, higher = sorted((joint for joint in frame.joints if web in joint.webs), key=_rank)
        if _rank(lower) < _rank(higher) and lower.station.vertex is None:  # A.2.9.2
            points[lower.id] = point_at(frame.chords[lower.station.role].centre, points[higher.id][0])
    return points


def _rank(joint: Joint) -> tuple[bool, int]:
    """A.2.9.1."""
    return joint.station.vertex is not None, len(joint.webs)


def _own_point(frame: Frame, joint: Joint) -> Point:
    station = joint.station
    if station.vertex is None:
        return frame.chords[station.role].across(station.at, 0.5)  # A.2.3, A.2.5
    if station.kind == "heel":
        return min(frame.chords.top.centre[station.vertex], frame.chords.bottom.centre[station.vertex])  # A.2.1(1)
    return frame.chords[station.role].centre[station.vertex]  # A.2.2(2)


def chord_points(frame: Frame, role: str, points: dict[str, Point]) -> list[ChordPoint]:
    chord = frame.chords[role]
    line = [ChordPoint(joint.id, points[joint.id], joint, joint.station.is_panel_point) for joint in frame.along[role]]
    for end in frame.chords.ends:
        if x := _heel_vertical(end):
            heel = frame.along[role][end.side]
            line.insert(end.inwards, ChordPoint(f"{heel.id}{role[0]}", point_at(chord.centre, x), heel))
    for before, after in pairwise(line):
        if after.at[0] - before.at[0] < LOAD_SNAP:
            raise refusal("webs", f"two joints of the {role} chord are too close, near x = {after.at[0]:.0f}")
    for end, overhang, name in zip(frame.chords.ends, frame.chords.outline.overhang, ("OL", "OR"), strict=True):
        if role == "top" and overhang > 0:
            line.append(ChordPoint(name, point_at(chord.centre, end.x - end.inwards * overhang)))
    return sorted(line, key=lambda point: point.at)


def _heel_vertical(end: End) -> float | None:
    """The x of a heel's second and third points (A.2.1(2) to (4))."""
    distance = min(0.75 * end.scarf, LONGEST_HEEL)
    return end.x + end.inwards * distance if distance >= MERGE else None


def support_point(frame: Frame, line: list[ChordPoint], bearing: Bearing, name: str) -> ChordPoint:
    """Where the bearing holds the bottom chord; adds a point to `line` if it is at no joint."""
    span = frame.chords.outline.span
    for end, inset in zip(frame.chords.ends, (bearing.start, span - bearing.start - bearing.width), strict=True):
        # Between the two, B.2.2's own check fails the heel.
        longest = max(short_cantilever(end.scarf, bearing.width), ROUNDING)
        within_heel = inset + bearing.width / 2 < min(0.75 * end.scarf, LONGEST_HEEL)
        if end.throat and (inset <= longest or within_heel):
            return line[end.side]
    under_webs = [
        point
        for point in line
        if point.joint and point.joint.webs and point.joint.station.distance_to(bearing.centre) < bearing.width / 2
    ]
    if under_webs:
        return min(under_webs, key=lambda point: abs(point.at[0] - bearing.centre))
    point = point_near(line, bearing.centre, MERGE, name)
    line[line.index(point)] = point = replace(point, is_panel_point=True)
    return point


def point_near(line: list[ChordPoint], x: float, tolerance: float, name: str) -> ChordPoint:
    """The point within `tolerance` of x, added to `line` if there is none."""
    nearest = min(line, key=lambda point: abs(point.at[0] - x))
    if abs(nearest.at[0] - x) < tolerance:
        return nearest
    added = ChordPoint(name, point_at([point.at for point in line], x), is_panel_point=False)
    line.insert(sum(point.at[0] < x for point in line), added)
    return added
