"""The 6.1.2 model of a frame, and which of its elements make up each member."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from ..errors import refusal
from ..framing.frame import Frame, Joint, Piece
from ..lumber import Lumber, lumber_of
from ..shapes.outline import ROUNDING
from ..spec.loads import PointLoad
from .model import Element, Model, Node, Support
from .points import LOAD_SNAP, ChordPoint, chord_points, joint_points, point_near, support_points

STRUT = lumber_of(4, "SPF", "No.2")  # 6.1.2(4)(c)


@dataclass(frozen=True)
class Member:
    """A web, or a chord from one panel point to the next."""

    id: str
    pieces: tuple[Piece, ...]  # two if there is a splice within the panel
    elements: tuple[int, ...]
    nodes: tuple[int, int]
    length: float
    overhang: bool = False
    continuous: bool = False  # over at least one of its panel points
    tail: bool = False  # runs out past the last joint to a bearing (A.2.7, A.2.8.1)

    @property
    def piece(self) -> Piece:
        return self.pieces[0]


@dataclass(frozen=True)
class Analogue:
    model: Model
    members: tuple[Member, ...]
    chord_elements: dict[str, tuple[int, ...]]  # left to right, the fictitious ones included
    joint_nodes: dict[str, tuple[int, ...]]  # a heel has several
    load_nodes: tuple[int, ...]  # one for each point load
    bearing_nodes: tuple[tuple[int, ...], ...]  # for each bearing: one, or several if it is continuous

    def joint_at(self, node: int) -> str | None:
        return next((joint for joint, nodes in self.joint_nodes.items() if node in nodes), None)


def build_analogue(frame: Frame, point_loads: Sequence[PointLoad], plies: int, E_factor: float) -> Analogue:
    points = joint_points(frame)
    lines = {role: chord_points(frame, role, points) for role in frame.along}
    held = [support_points(frame, lines[each.chord], each, f"R{n}") for n, each in enumerate(frame.bearings, 1)]
    supports = [point for points in held for point in points]
    for left, right in combinations(supports, 2):
        if left.id == right.id or (left.joint and left.joint is right.joint):
            raise refusal("bearings", f"two bearings hold the same joint, near x = {left.at[0]:.0f}")
    loaded = [_load_point(lines[load.chord], load, index) for index, load in enumerate(point_loads)]

    every = {point.id: point for points in (*lines.values(), supports) for point in points}
    ties = {joint.chords[0].id: joint for joint in frame.joints if joint.kind == "tie" and joint.station.role == "web"}
    feet = {-(each.centre > 0): points[0] for each, points in zip(frame.bearings, held, strict=True) if each.block}
    for tie in ties.values():
        x = tie.station.at[0]
        every[tie.id] = ChordPoint(tie.id, (x, feet[-(x > 0)].at[1]), tie)  # A.2.8.2's second point
    builder = _Builder(
        {name: index for index, name in enumerate(every)}, plies, E_factor, {each.id for each in supports}
    )
    chord_elements = {role: builder.add_chord(frame, role, line) for role, line in lines.items()}
    for joint in frame.joints:
        if f"{joint.id}t" in every:
            builder.add_element(f"{joint.id}b", f"{joint.id}t", STRUT, True, True, None)
    for piece, (top, bottom) in _web_ends(frame):
        if piece.role == "bearing_block":
            foot = feet[-(every[bottom].at[0] > 0)]
            builder.add_element(foot.id, bottom, STRUT, True, True, None)  # 6.1.2(5)
            builder.add_member([piece], [builder.add_element(foot.id, top, STRUT, True, True, None)], foot, every[top])
            continue
        if piece.role == "slider" and f"{bottom}b" in every:
            bottom += "b"  # A.2.1(6)
        path = [bottom, ties[piece.id].id, top] if piece.id in ties else [bottom, top]
        elements = [builder.add_element(i, j, piece.lumber, i == bottom, j == top, piece) for i, j in pairwise(path)]
        builder.add_member([piece], elements, every[bottom], every[top])

    index = builder.index
    model = Model(
        tuple(Node(point.id, point.at) for point in every.values()),
        tuple(builder.elements),
        tuple(Support(index[point.id], "y" if n else "xy") for n, point in enumerate(supports)),
    )
    joint_nodes = {
        joint.id: tuple(index[point.id] for point in every.values() if point.joint is joint) for joint in frame.joints
    }
    load_nodes, *bearing_nodes = (tuple(index[point.id] for point in points) for points in (loaded, *held))
    return Analogue(model, tuple(builder.members), chord_elements, joint_nodes, load_nodes, tuple(bearing_nodes))


def _web_ends(frame: Frame) -> list[tuple[Piece, tuple[str, str]]]:
    """Each piece that is pinned at both ends, with its upper and its lower joint."""
    ends: dict[str, list[str]] = {piece.id: [] for piece in frame.pieces}
    for joint in sorted(frame.joints, key=lambda joint: ("top", "collar", "web", "bottom").index(joint.station.role)):
        for piece in joint.webs:
            ends[piece.id].append(joint.id)
    webs = (piece for piece in frame.pieces if piece.role in ("web", "slider", "bearing_block"))
    return [(piece, (ends[piece.id][0], ends[piece.id][1])) for piece in webs]


def _load_point(line: list[ChordPoint], load: PointLoad, index: int) -> ChordPoint:
    start, end = line[0].at[0], line[-1].at[0]
    if not start - ROUNDING <= load.at <= end + ROUNDING:
        cause = f"is outside the {load.chord} chord, which runs from {start:g} to {end:g} mm"
        raise refusal(f"point_loads[{index}].at", cause)
    return point_near(line, load.at, LOAD_SNAP, f"P{index + 1}")


class _Builder:
    def __init__(self, index: dict[str, int], plies: int, E_factor: float, supports: set[str]) -> None:
        self.index, self.plies, self.E_factor, self.supports = index, plies, E_factor, supports
        self.elements: list[Element] = []
        self.members: list[Member] = []

    def add_element(self, i: str, j: str, lumber: Lumber, pin_i: bool, pin_j: bool, piece: Piece | None) -> int:
        E, A, I = lumber.E * self.E_factor, lumber.area * self.plies, lumber.inertia * self.plies
        name, ends = f"E{len(self.elements) + 1}", (self.index[i], self.index[j])
        self.elements.append(Element(name, *ends, E, A, I, pin_i, pin_j, piece.id if piece else None))
        return len(self.elements) - 1

    def add_member(
        self, pieces: list[Piece], elements: list[int], start: ChordPoint, end: ChordPoint, outside: bool = False
    ) -> None:
        """`outside` is for a stretch of chord past its last joint."""
        overhang = outside and any(not point.joint and point.id not in self.supports for point in (start, end))
        # A slider is named for its nodes, since it may join the same two joints as the chord above it.
        names = (point.joint.id if point.joint and pieces[0].role != "slider" else point.id for point in (start, end))
        self.members.append(
            Member(
                id="-".join(names),
                pieces=tuple(dict.fromkeys(pieces)),
                elements=tuple(elements),
                nodes=(self.index[start.id], self.index[end.id]),
                length=math.dist(start.at, end.at),
                overhang=overhang,
                continuous=not (self.elements[elements[0]].pin_i and self.elements[elements[-1]].pin_j),
                tail=outside and not overhang,
            )
        )

    def add_chord(self, frame: Frame, role: str, line: list[ChordPoint]) -> tuple[int, ...]:
        pieces = iter(piece for piece in frame.pieces if piece.role == role)
        piece, first = next(pieces), len(self.elements)

        def pinned(point: ChordPoint) -> bool:
            if point is line[0] or point is line[-1]:
                return bool(point.joint) or point.id in self.supports
            return role != "collar" and point.joint is not None and point.joint.station.is_hinge

        jointed = [index for index, point in enumerate(line) if point.joint]
        panel_points = [index for index, point in enumerate(line) if point.is_panel_point]
        for start, end in pairwise(panel_points):
            fictitious = _same_joint(line[start].joint, line[end].joint)
            used, elements = [], []
            for i, j in pairwise(line[start : end + 1]):
                used.append(piece)
                elements.append(
                    self.add_element(i.id, j.id, piece.lumber, pinned(i), pinned(j), None if fictitious else piece)
                )
                if role != "collar" and j.joint and j.joint.station.cuts_chord:
                    piece = next(pieces)
            if not fictitious:
                self.add_member(
                    used, elements, line[start], line[end], not jointed or start < jointed[0] or end > jointed[-1]
                )
        return tuple(range(first, len(self.elements)))


def _same_joint(one: Joint | None, other: Joint | None) -> bool:
    return one is not None and one is other
