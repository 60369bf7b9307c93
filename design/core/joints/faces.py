"""The lines along which a joint's pieces meet, and the steel past their ends that counts with them."""

import math
from dataclasses import dataclass
from itertools import combinations

from ..framing.frame import Joint
from ..geometry import (
    Point,
    Segment,
    cross,
    distance_to,
    dot,
    extent,
    heading,
    minus,
    right_of,
    scaled,
    shared_edges,
    step,
)
from ..standards.tpic2019 import joints as tpic
from .duty import is_chord, spans_web

LONGEST_REACH = 50.0
WIDEST_THROAT = 45.0


@dataclass(frozen=True)
class Face:
    """A line along which two pieces meet; they are given by their place in the joint."""

    between: tuple[int, int]
    line: Segment
    normal: Point  # from the first piece into the second
    reach: bool = False  # in line with a cut but past its end
    scarf: int | None = None  # for the reach into a throat: the place among the faces of the cut it follows

    @property
    def length(self) -> float:
        return math.dist(*self.line)

    def leaves(self, group: range) -> bool:
        return (self.between[0] in group) != (self.between[1] in group)

    def outward(self, group: range) -> Point:
        return self.normal if self.between[0] in group else scaled(self.normal, -1)


def cut_faces(joint: Joint) -> list[Face]:
    return [
        Face((a, b), line, right_of(heading(*line)))
        for (a, one), (b, other) in combinations(enumerate(joint.pieces), 2)
        for line in shared_edges(one.outline, other.outline)
        # A jack's chords also meet at its heel, which is another joint.
        if not (spans_web(joint) and b - a == 2)
    ]


def reaches(joint: Joint, faces: list[Face]) -> list[Face]:
    """Steel in line with a cut, past its open end. 7.3.3.5 and G.4.2.3 count it all; we stop short of that."""
    found = []
    for place, face in enumerate(faces):
        for start, end in (face.line, face.line[::-1]):
            if any(other is not face and distance_to(other.line, end) < 0.1 for other in faces):
                continue
            way = heading(start, end)
            gap = max(distance_to(joint.pieces[index].outline, step(end, way, LONGEST_REACH)) for index in face.between)
            # In a throat the plate is gripped on either side, as if blocked. Elsewhere it counts as far as it stays
            # within 7.5.8.2(1)'s 13 mm of both pieces.
            in_throat = _is_throat(joint, face, way, gap)
            near = LONGEST_REACH * tpic.UNBLOCKED_EXTENSION / max(gap, tpic.UNBLOCKED_EXTENSION)
            far = tpic.BLOCKED_EXTENSION if in_throat else near
            # Two cuts in one line share the steel between them.
            ahead = [minus(point, end) for other in faces if other is not face for point in other.line]
            far = min([far, *(dot(way, to) / 2 for to in ahead if abs(cross(way, to)) < 0.01 and dot(way, to) > 0)])
            found.append(
                Face(face.between, (end, step(end, way, far)), face.normal, True, place if in_throat else None)
            )
    return found


def inwards(joint: Joint) -> Point:
    """Along x from a heel into the truss, or along a tie plate's slider, wedge or block to the end that it holds."""
    if joint.kind != "tie":
        return (-1.0 if joint.station.vertex == -1 else 1.0, 0.0)
    piece = joint.webs[0]
    past_middle = dot(joint.station.at, piece.grain) > sum(extent(piece.outline, piece.grain)) / 2
    return scaled(piece.grain, 1 if past_middle else -1)


def _is_throat(joint: Joint, face: Face, way: Point, gap: float) -> bool:
    """Where a heel's chords part, or a web leaves a chord at a narrow angle."""
    if joint.kind == "heel":
        return face.between[1] == len(joint.pieces) - 1 and dot(way, inwards(joint)) > 0
    on_chord = sum(is_chord(joint, index) for index in face.between) == 1
    return on_chord and gap <= LONGEST_REACH * math.sin(math.radians(WIDEST_THROAT)) + 1e-6
