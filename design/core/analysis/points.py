"""Appendix A's analogue points along each chord, with the supports of 6.1.3."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from ..errors import refusal
from ..framing.ends import End
from ..framing.frame import Frame, Joint
from ..geometry import Point, extent, midpoint, point_at
from ..spec import Bearing

MERGE = 51.0  # A.2.1(4), A.2.9.3
LONGEST_HEEL = 610.0  # A.2.1(2)
LOAD_SNAP = 10.0
BEARING_PAST_JOINT = 150.0


@dataclass(frozen=True)
class ChordPoint:
    id: str
    at: Point
    joint: Joint | None = None
    is_panel_point: bool = True


def joint_points(frame: Frame) -> dict[str, Point]:
    """The one point of each joint, or the first point of a heel."""
    joints = {joint.id: joint for along in frame.along.values() for joint in along}
    points = {name: _own_point(frame, joint) for name, joint in joints.items()}
    for web in (piece for piece in frame.pieces if piece.vertical and piece.role == "web"):
        lower, higher = sorted((joint for joint in joints.values() if web in joint.webs), key=_rank)
        if _rank(lower) < _rank(higher) and lower.station.vertex is None:  # A.2.9.2
            points[lower.id] = point_at(frame.chord(lower.station.role).centre, points[higher.id][0])
    return points


def _rank(joint: Joint) -> tuple[bool, int]:
    """A.2.9.1."""
    return joint.station.vertex is not None, len(joint.webs)


def _own_point(frame: Frame, joint: Joint) -> Point:
    station = joint.station
    if station.vertex is None:
        return frame.chord(station.role).across(station.at, 0.5)  # A.2.1(6), A.2.3, A.2.5, A.2.6
    if station.kind == "lap":
        return midpoint(*frame.chords[station.role].centre[station.vertex : station.vertex + 2])  # A.2.4
    if station.kind == "heel":
        return min(frame.chords.top.centre[station.vertex], frame.chords.bottom.centre[station.vertex])  # A.2.1(1)
    return frame.chords[station.role].centre[station.vertex]  # A.2.2(2)


def chord_points(frame: Frame, role: str, points: dict[str, Point]) -> list[ChordPoint]:
    chord = frame.chord(role)
    line = [ChordPoint(joint.id, points[joint.id], joint, joint.station.is_panel_point) for joint in frame.along[role]]
    for end in frame.chords.ends if role != "collar" else ():
        if x := _heel_vertical(end):
            heel = frame.along[role][end.side]
            line.insert(end.inwards, ChordPoint(f"{heel.id}{role[0]}", point_at(chord.centre, x), heel))
    for before, after in pairwise(line):
        if after.at[0] <= before.at[0] or math.dist(before.at, after.at) < LOAD_SNAP:
            raise refusal("webs", f"two joints of the {role} chord are too close, near x = {after.at[0]:.0f}")
    for end, overhang, side in zip(frame.chords.ends, frame.chords.outline.overhang, "LR", strict=True):
        if role == "top" and overhang > 0:
            x, y = point_at(chord.centre, end.x - end.inwards * overhang)
            # Over a slider the heel's first point is far below the chord; the overhang keeps its true slope and length.
            drop = (
                chord.centre[end.side][1] - points[frame.along[role][end.side].id][1] if end.detail == "slider" else 0
            )
            line.append(ChordPoint(f"O{side}", (x, y - drop)))
        elif role != "collar" and end.detail == "open":
            line.append(ChordPoint(f"{role[0].upper()}{side}", chord.centre[end.side]))
    return sorted(line, key=lambda point: point.at)


def _heel_vertical(end: End) -> float | None:
    """The x of a heel's second and third points (A.2.1(2) to (5))."""
    distance = min(0.75 * end.scarf, LONGEST_HEEL)
    return end.x + end.inwards * distance if distance >= MERGE else None


def support_points(frame: Frame, line: list[ChordPoint], bearing: Bearing, name: str) -> list[ChordPoint]:
    """Where a bearing holds its chord; adds a point to `line` if it is at no joint."""
    end = frame.chords.ends[bearing.centre > frame.chords.outline.span / 2]
    faces = (bearing.start, bearing.end)
    if bearing.block:
        return [_block_foot(frame, end, bearing, name)]
    if bearing.chord == "top" and end.detail == "vertical":
        return [_held(line, faces[~end.side], LOAD_SNAP, name)]  # A.2.8.1
    heels = [_heel_support(line, each, bearing) for each in frame.chords.ends if _is_at_heel(each, bearing)]
    under_webs = [
        point
        for point in line
        if point.joint and point.joint.station.webs and point.joint.station.role == bearing.chord
        if point.joint.station.distance_to(bearing.centre) < bearing.width / 2
    ]
    if bearing.continuous:
        tails = [point for point in line if not point.joint and bearing.start - 1 < point.at[0] < bearing.end + 1]
        return _with_edges(line, [*heels, *under_webs, *tails], bearing, name)
    if heels or under_webs:
        return heels[:1] or [min(under_webs, key=lambda point: abs(point.at[0] - bearing.centre))]
    joints = [point.at[0] * end.inwards for point in line if point.joint]
    is_tail = all(bearing.centre * end.inwards < x for x in joints) and (end.detail == "open" or bearing.chord == "top")
    return [_held(line, faces[end.side] if is_tail else bearing.centre, MERGE, name)]  # A.2.7


def _with_edges(line: list[ChordPoint], held: list[ChordPoint], bearing: Bearing, name: str) -> list[ChordPoint]:
    """A continuous bearing that stops between joints also holds the chord there, which would else sink through it."""
    for face, side in ((bearing.start, "a"), (bearing.end, "b")):
        gaps = (each.joint.station.distance_to(face) if each.joint else abs(each.at[0] - face) for each in held)
        if all(gap > BEARING_PAST_JOINT for gap in gaps):
            held = [*held, _held(line, face, MERGE, name + side)]
    return sorted({point.id: point for point in held}.values(), key=lambda point: point.at)


def _block_foot(frame: Frame, end: End, bearing: Bearing, name: str) -> ChordPoint:
    """A.2.8.2's first point, under the middle of the block's seat."""
    corner = frame.along["top"][end.side]
    start, stop = extent(corner.webs[end.side].outline, (1, 0))
    x = (max(start, bearing.start) + min(stop, bearing.end)) / 2
    return ChordPoint(name, (x, corner.station.at[1] - (bearing.block or 0)))


def _is_at_heel(end: End, bearing: Bearing) -> bool:
    if not end.throat or bearing.chord != "bottom":
        return False
    inset = end.inset_of(bearing)
    # Between the two, the short cantilever's own check fails the heel.
    within_heel = inset + bearing.width / 2 < min(0.75 * end.scarf, LONGEST_HEEL)
    return inset <= end.longest_cantilever(bearing.width) or within_heel


def _heel_support(line: list[ChordPoint], end: End, bearing: Bearing) -> ChordPoint:
    """The first point, but the second for a bearing that reaches past that under a reinforcing web (A.2.1(7)(d))."""
    second, inset = _heel_vertical(end), end.inset_of(bearing)
    # A bearing that is flush with the end is no cantilever, however short the scarf.
    if end.full_length and second and 1 < inset > abs(second - end.x) - bearing.width and not bearing.continuous:
        return line[end.side + end.inwards]
    return line[end.side]


def _held(line: list[ChordPoint], x: float, tolerance: float, name: str) -> ChordPoint:
    point = point_near(line, x, tolerance, name)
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
