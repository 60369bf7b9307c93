"""A joint as its plate sees it: wood to grip, cuts to span, an outline to stay within and a datum."""

import math
from dataclasses import dataclass
from itertools import combinations, pairwise

import shapely
from shapely.affinity import translate

from ..framing.chord import Chord
from ..framing.chords import Chords
from ..framing.frame import Joint, Piece
from ..geometry import (
    HalfPlane,
    Point,
    Polygon,
    Segment,
    clipped,
    cross,
    degrees_of,
    distance_to,
    dot,
    edges,
    heading,
    is_convex,
    left_of,
    midpoint,
    minus,
    right_of,
    scaled,
    segment_at,
    shared_edges,
    step,
)
from ..standards.tpic2019 import joints as tpic
from .clipping import Region
from .setting import Setting

LONGEST_REACH = 50.0
NEAR_BREAK = 100.0


@dataclass(frozen=True)
class Face:
    """A line along which two pieces meet; they are given by their place in the joint."""

    between: tuple[int, int]
    line: Segment
    normal: Point  # from the first piece into the second
    reach: bool = False  # in line with a cut but past its end

    @property
    def length(self) -> float:
        return math.dist(*self.line)

    def leaves(self, group: range) -> bool:
        return (self.between[0] in group) != (self.between[1] in group)

    def outward(self, group: range) -> Point:
        return self.normal if self.between[0] in group else scaled(self.normal, -1)


@dataclass(frozen=True)
class JointShape:
    joint: Joint
    wood: tuple[Region, ...]  # one for each piece
    effective: tuple[Region, ...]  # where teeth count
    faces: tuple[Face, ...]
    outline: tuple[HalfPlane, ...]  # for the plate as designed, which keeps off the overhangs
    boundary: tuple[HalfPlane, ...]  # for the plate as misplaced
    datum: Point
    datum_name: str
    axis: Point  # along the chord
    angles: tuple[float, ...]  # for the slots, the most usual first

    def bearing_faces(self, group: range) -> list[Face]:
        """The cut on which these pieces bear: chord on chord before web on chord, and then the longest."""
        pieces = self.joint.pieces
        faces = [face for face in self.faces if face.leaves(group) and not face.reach]

        def rank(face: Face) -> tuple[int, int]:
            return sum(pieces[index].role != "web" for index in face.between), round(face.length)

        best = max(map(rank, faces))
        return [face for face in faces if rank(face) == best]


def shape_of(setting: Setting, joint: Joint) -> JointShape:
    wood = tuple(Region([piece.outline]) for piece in joint.pieces)
    # 7.1.6(4): a heel may count its gross area.
    whole = setting.gross or joint.kind == "heel"
    distances = tpic.end_and_edge_distance(setting.series.tooth_length)
    effective = wood if whole else tuple(Region(net_area(p.outline, p.grain, *distances)) for p in joint.pieces)
    faces = _cut_faces(joint)
    axis = joint.chords[-1].grain
    if joint.kind == "pitch_break":
        axis = heading((0, 0), midpoint(*(chord.grain for chord in joint.chords)))
    outline, boundary = _outline_near(setting.chords, joint)
    datum, name = _datum(setting.chords, joint, faces)
    faces += _reaches(joint, faces)
    return JointShape(joint, wood, effective, tuple(faces), outline, boundary, datum, name, axis, _angles(joint, axis))


def net_area(outline: Polygon, grain: Point, end: float, edge: float) -> list[Polygon]:
    """7.1.6(2): the wood that is `end` from every cut along the grain, and `edge` from every side across it."""
    if is_convex(outline):
        planes = [HalfPlane.left_of_line(a, b) for a, b in edges(outline)]
        moved = [p.moved_in(max(end * abs(dot(p.normal, grain)), edge * abs(cross(p.normal, grain)))) for p in planes]
        return [net] if (net := clipped(outline, *moved)) else []
    shifts = [scaled(way, sign * far) for way, far in ((grain, end), (left_of(grain), edge)) for sign in (1, -1)]
    whole = shapely.Polygon(outline)
    return polygons_of(shapely.intersection_all([whole, *(translate(whole, *shift) for shift in shifts)]))


def polygons_of(shape: shapely.Geometry) -> list[Polygon]:
    """Its parts, which must have no holes."""
    parts = (part for part in shapely.get_parts(shapely.orient_polygons(shape)) if part.area > 1)
    return [tuple((x, y) for x, y in shapely.get_coordinates(part).tolist()[:-1]) for part in parts]


def _cut_faces(joint: Joint) -> list[Face]:
    return [
        Face((a, b), line, right_of(heading(*line)))
        for (a, one), (b, other) in combinations(enumerate(joint.pieces), 2)
        for line in shared_edges(one.outline, other.outline)
    ]


def _reaches(joint: Joint, faces: list[Face]) -> list[Face]:
    """Steel in line with a cut, past its open end. 7.3.3.5 and G.4.2.3 count it all; we stop short of that."""
    reaches = []
    for face in faces:
        for start, end in (face.line, face.line[::-1]):
            if any(other is not face and distance_to(other.line, end) < 0.1 for other in faces):
                continue
            way = heading(start, end)
            # As far as the steel stays within 7.5.8.2(1)'s 13 mm of both pieces.
            gap = max(distance_to(joint.pieces[index].outline, step(end, way, LONGEST_REACH)) for index in face.between)
            far = LONGEST_REACH * tpic.UNBLOCKED_EXTENSION / max(gap, tpic.UNBLOCKED_EXTENSION)
            if joint.kind == "heel":
                # In the throat the plate is gripped by a chord on either side, as if blocked.
                far = tpic.BLOCKED_EXTENSION
            # Two cuts in one line share the steel between them.
            ahead = [minus(point, end) for other in faces if other is not face for point in other.line]
            far = min([far, *(dot(way, to) / 2 for to in ahead if abs(cross(way, to)) < 0.01 and dot(way, to) > 0)])
            reaches.append(Face(face.between, (end, step(end, way, far)), face.normal, reach=True))
    return reaches


def _outline_near(chords: Chords, joint: Joint) -> tuple[tuple[HalfPlane, ...], tuple[HalfPlane, ...]]:
    """A convex part of the outline around the joint: without the overhangs, and with them."""
    outline, x = chords.outline, joint.station.at[0]
    edges_near = (*_edge_near(chords.top, x), *_edge_near(chords.bottom, x))
    left, right = outline.overhang if joint.chords[0].role == "top" else (0.0, 0.0)
    return (
        (HalfPlane((-1, 0), 0), HalfPlane((1, 0), outline.span), *edges_near),
        (HalfPlane((-1, 0), left), HalfPlane((1, 0), outline.span + right), *edges_near),
    )


def _edge_near(chord: Chord, x: float) -> list[HalfPlane]:
    for vertex, point in enumerate(chord.outer[1:-1], 1):
        if chord.is_reentrant(vertex) and abs(point[0] - x) < NEAR_BREAK:
            return [HalfPlane.behind(point, heading(midpoint(chord.inward(vertex - 1), chord.inward(vertex)), (0, 0)))]
    first = last = segment_at(chord.outer, x)
    while first > 0 and not chord.is_reentrant(first):
        first -= 1
    while last < len(chord.grains) - 1 and not chord.is_reentrant(last + 1):
        last += 1
    return [HalfPlane.behind(chord.outer[index], scaled(chord.inward(index), -1)) for index in range(first, last + 1)]


def _datum(chords: Chords, joint: Joint, faces: list[Face]) -> tuple[Point, str]:
    station = joint.station
    chord = chords[station.role]
    if station.kind == "heel":
        return chord.outer[station.vertex or 0], "bottom corner of the heel"
    if station.kind == "pitch_break":
        return chord.outer[station.vertex or 0], "outer corner of the pitch break"
    if station.kind == "corner":
        return station.at, "where the end vertical's outer edge meets the chord"
    if station.kind == "splice":
        return station.at, "inner end of the splice cut"
    grain = joint.chords[0].grain
    between_webs = [end for face in faces if face.between[0] > 0 for end in face.line]
    on_chord = {_rounded(end): end for end in between_webs if abs(cross(minus(end, station.at), grain)) < 0.01}
    if len(on_chord) == 1:
        return next(iter(on_chord.values())), "where the webs meet on the chord's edge"
    return station.at, "middle of the webs' contact with the chord"


def _rounded(point: Point) -> tuple[int, int]:
    return round(point[0] * 10), round(point[1] * 10)


def _angles(joint: Joint, axis: Point) -> tuple[float, ...]:
    """Along or across a chord or the line between two chords; also along a lone web."""
    lines = [degrees_of(axis), *(degrees_of(chord.grain) for chord in joint.chords)]
    if joint.kind == "heel":
        lines.append((lines[1] + lines[2]) / 2)
    angles = [angle + turn for angle in lines for turn in (0, 90)]
    if joint.kind == "web" and len(joint.webs) == 1:
        angles.append(degrees_of(joint.webs[0].grain))
    return tuple(dict.fromkeys(90 - round(90 - angle, 9) % 180 for angle in angles))


def centre_line(web: Piece) -> Segment:
    """From one cut end to the other."""
    across = left_of(web.grain)
    offsets = [dot(point, across) for point in web.outline]
    middle = (min(offsets) + max(offsets)) / 2
    crossings = []
    for (a, from_a), (b, from_b) in pairwise([*zip(web.outline, offsets, strict=True), (web.outline[0], offsets[0])]):
        if min(from_a, from_b) - 1e-6 <= middle <= max(from_a, from_b) + 1e-6 and abs(from_b - from_a) > 1e-6:
            crossings.append(step(a, minus(b, a), (middle - from_a) / (from_b - from_a)))
    crossings.sort(key=lambda point: dot(point, web.grain))
    return crossings[0], crossings[-1]
