"""A joint as its plate sees it: wood to grip, cuts to span, an outline to stay within and a datum."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import shapely
from shapely.affinity import translate

from ..framing.frame import Joint, Piece
from ..geometry import (
    HalfPlane,
    Point,
    Polygon,
    Segment,
    clipped,
    cross,
    degrees_of,
    dot,
    edges,
    extent,
    heading,
    is_convex,
    left_of,
    midpoint,
    minus,
    scaled,
    step,
)
from ..shapes.outline import Outline
from ..standards.tpic2019 import joints as tpic
from . import rules
from .bounds import Bounds, bounds_near, bounds_of_face
from .clipping import Region
from .duty import Duty, is_chord, is_wedge_tie, on_wide_face, spans_web
from .faces import Face, cut_faces, inwards, reaches
from .setting import Setting

TIE_ZONE = 50.0  # a tie plate lies over this last stretch of its slider, wedge or bearing block
_TIE_DATUMS = {
    "wedge": "where the wedge ends on the bottom chord",
    "slider": "where the slider ends on the chord",
    "bearing_block": "where the block's foot meets the end vertical",
}


@dataclass(frozen=True)
class JointShape:
    joint: Joint
    wide: bool  # plated on the wide faces of lumber on flat, which `joint` has folded into the truss's plane
    tolerances: tpic.Tolerances
    wood: tuple[Region, ...]  # one for each piece
    effective: tuple[Region, ...]  # where teeth count
    faces: tuple[Face, ...]
    anchors: tuple[Polygon, ...]  # sets of points; the plate lies among each
    outline: Bounds  # for the plate as designed, which keeps off the overhangs
    boundary: Bounds  # for the plate as misplaced
    datum: Point
    datum_name: str
    axis: Point  # along the chord
    angles: tuple[float, ...]  # for the slots, the most usual first

    @property
    def angles_in_turn(self) -> list[tuple[float, ...]]:
        """An even peak or valley gets a level plate if any will do."""
        even = self.joint.kind == "pitch_break" and abs(self.axis[1]) < 1e-6
        return [angles for angles in ((self.angles[:2], self.angles[2:]) if even else (self.angles,)) if angles]

    def bearing_normals(self, group: range) -> list[Point]:
        """Out of the cut on which these pieces bear: chord on chord before web on chord, and then the longest."""
        ranked = [(rank, face) for rank, face in self._cuts if face.leaves(group)]
        return list(dict.fromkeys([face.outward(group) for rank, face in ranked if rank == ranked[0][0]]))

    @cached_property
    def _cuts(self) -> list[tuple[tuple[int, int], Face]]:
        cuts = (face for face in self.faces if not face.reach)
        ranked = [((sum(is_chord(self.joint, n) for n in face.between), round(face.length)), face) for face in cuts]
        return sorted(ranked, key=lambda each: each[0], reverse=True)

    def inner_side(self, index: int) -> Point:
        """Square out of this chord, on the side where the joint is."""
        piece = self.joint.pieces[index]
        across = left_of(piece.grain)
        return scaled(across, 1 if dot(self.joint.station.at, across) > sum(extent(piece.outline, across)) / 2 else -1)

    @property
    def chord_cut(self) -> Segment:
        """Between its two chords; where they butt, from the outer edge to the inner."""
        line = next(face.line for face in self.faces if face.between == (0, len(self.joint.pieces) - 1))
        return line if dot(minus(line[1], line[0]), self.inner_side(0)) > 0 else (line[1], line[0])


def shape_of(setting: Setting, duty: Duty) -> JointShape:
    wide = on_wide_face(duty.joint)
    joint = _folded(duty.joint) if wide else duty.joint
    wood = tuple(Region([piece.outline]) for piece in joint.pieces)
    whole = setting.gross or (joint.kind == "heel" and setting.edition.gross_heels)
    distances = tpic.end_and_edge_distance(setting.series.tooth_length)
    effective = wood if whole else tuple(Region(net_area(p.outline, p.grain, *distances)) for p in joint.pieces)
    if spans_web(joint):
        # No force rests on the teeth in this web, which may be too short to have a net area.
        effective = (effective[0], wood[1], effective[2])
    faces = cut_faces(joint)
    axis = joint.chords[-1].grain
    if joint.kind == "pitch_break":
        axis = heading((0, 0), midpoint(*(chord.grain for chord in joint.chords)))
    outline, boundary = bounds_of_face(joint) if wide else bounds_near(setting.outline, joint)
    datum, name = _datum(setting.outline, joint, faces)
    cuts = (tuple(end for face in faces if index in face.between for end in face.line) for index in range(len(wood)))
    anchors = [*filter(None, cuts), *([duty.shear.line] if duty.shear else [])]
    if joint.kind == "tie":
        anchors.append((datum, step(datum, inwards(joint), -TIE_ZONE)))
    square = wide or joint.kind == "shear" or any(bite.rule is rules.FLUSH for _, bite in duty.covers)
    return JointShape(
        joint=joint,
        wide=wide,
        tolerances=setting.tolerances(joint.chords[0].lumber),
        wood=wood,
        effective=effective,
        faces=(*faces, *reaches(joint, faces)),
        anchors=tuple(anchors),
        outline=outline,
        boundary=boundary,
        datum=datum,
        datum_name="end of the splice cut, on the chord's wide face" if wide else name,
        axis=axis,
        angles=_angles(joint, axis)[: 2 if square else None],
    )


def _folded(joint: Joint) -> Joint:
    """A splice in lumber on flat with its wide face turned into the plane, about the chord's centre line."""
    first = joint.chords[0]
    across, stretch = left_of(first.grain), first.lumber.on_edge().depth / first.lumber.depth - 1
    middle = sum(extent(first.outline, across)) / 2

    def moved(point: Point) -> Point:
        return step(point, across, (dot(point, across) - middle) * stretch)

    chords = tuple(replace(p, lumber=p.lumber.on_edge(), outline=tuple(map(moved, p.outline))) for p in joint.chords)
    return replace(joint, station=replace(joint.station, at=moved(joint.station.at)), chords=chords)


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


def _datum(outline: Outline, joint: Joint, faces: list[Face]) -> tuple[Point, str]:
    station = joint.station
    if station.kind in ("heel", "shear"):
        return outline.underside[station.vertex or 0], "bottom corner of the heel"
    if station.kind == "pitch_break":
        edge = outline.top if station.role == "top" else outline.bottom
        return edge[station.vertex or 0], "outer corner of the pitch break"
    if station.kind == "corner":
        return station.at, "where the end vertical's outer edge meets the chord"
    if station.kind == "splice":
        return station.at, "inner end of the splice cut"
    if station.kind == "tie":
        ends = [
            end for face in faces if face.between == ((1, 2) if is_wedge_tie(joint) else (0, 1)) for end in face.line
        ]
        return max(ends, key=lambda end: dot(end, inwards(joint))), _TIE_DATUMS[joint.webs[0].role]
    if station.kind == "stud":
        return station.at, "middle of the stud's end"
    if station.kind == "lap":
        return station.at, "middle of the lap, on the chord's inner edge"
    grain = joint.chords[0].grain
    between_webs = [end for face in faces if face.between[0] > 0 for end in face.line]
    on_chord = {_rounded(end): end for end in between_webs if abs(cross(minus(end, station.at), grain)) < 0.01}
    if len(on_chord) == 1:
        return next(iter(on_chord.values())), "where the webs meet on the chord's edge"
    return station.at, "middle of the webs' contact with the chord"


def _rounded(point: Point) -> tuple[int, int]:
    return round(point[0] * 10), round(point[1] * 10)


def _angles(joint: Joint, axis: Point) -> tuple[float, ...]:
    """Along or across a chord or the line between two chords; also along an end vertical, a lone web or a stud."""
    lines = [degrees_of(axis), *(degrees_of(chord.grain) for chord in joint.chords)]
    if joint.kind == "heel":
        lines.append((lines[1] + lines[2]) / 2)
    if joint.kind == "corner":
        lines.append(0.0)
    angles = [angle + turn for angle in lines for turn in (0, 90)]
    if joint.kind == "stud" or (joint.kind == "web" and len(joint.webs) == 1):
        angles.append(degrees_of(joint.webs[0].grain))
    return tuple(dict.fromkeys(map(slot_angle, angles)))


def slot_angle(degrees: float) -> float:
    """The same line, over -90 and up to 90."""
    return 90 - round(90 - degrees, 9) % 180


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
