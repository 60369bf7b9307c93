"""The part of a truss's outline that a joint's plate must stay within."""

from itertools import pairwise

from ..framing.frame import Joint
from ..framing.stations import Station
from ..geometry import HalfPlane, Point, cross, dot, extent, heading, left_of, point_at, scaled, segment_at
from ..shapes.outline import Outline
from .placements import Bound, Notch

NEAR_BREAK = 500.0
Bounds = tuple[Bound, ...]


def bounds_near(outline: Outline, joint: Joint) -> tuple[Bounds, Bounds]:
    """The outline around the joint: without the overhangs, and with them."""
    near = [*_edge_near(outline.top, 1, joint.station), *_edge_near(outline.underside, -1, joint.station)]
    start, end = 0.0, outline.span
    for block in (web for web in joint.webs if web.role == "bearing_block"):
        left, right = extent(block.outline, (1, 0))
        start, end = min(start, left), max(end, right)
        near.append(HalfPlane((0, -1), -extent(block.outline, (0, 1))[0]))
    left, right = outline.overhang if joint.chords[0].role == "top" else (0.0, 0.0)
    return (
        (HalfPlane((-1, 0), -start), HalfPlane((1, 0), end), *near),
        (HalfPlane((-1, 0), max(left, -start)), HalfPlane((1, 0), max(outline.span + right, end)), *near),
    )


def bounds_of_face(joint: Joint) -> tuple[Bounds, Bounds]:
    """For a plate on a chord's top face: it is designed within the face, but nothing stops it from slipping off."""
    across = left_of(joint.chords[0].grain)
    low, high = extent(joint.chords[0].outline, across)
    sides = HalfPlane(across, high), HalfPlane(scaled(across, -1), -low)
    return sides, tuple(side.moved_in(low - high) for side in sides)


def _edge_near(edge: tuple[Point, ...], up: int, station: Station) -> list[Bound]:
    """The notches that a plate could reach, and the straight runs of the edge that they do not stand for."""
    sides = [HalfPlane.behind(a, scaled(left_of(heading(a, b)), up)) for a, b in pairwise(edge)]
    turns = enumerate(pairwise(sides), 1)
    reentrant = [vertex for vertex, (before, after) in turns if cross(before.normal, after.normal) * up > 0]
    near = [vertex for vertex in reentrant if station.distance_to(edge[vertex][0]) < NEAR_BREAK]
    here = segment_at(edge, station.at[0])
    first = max((vertex for vertex in reentrant if vertex <= here and vertex not in near), default=0)
    last = min((vertex for vertex in reentrant if vertex > here and vertex not in near), default=len(sides))
    # Past a notch, a run's line may cut back through the joint, and is then no bound on it.
    own = point_at(edge, station.at[0])
    planes = [
        sides[n]
        for n in range(first, last)
        if not {n, n + 1} & {*near} and dot(sides[n].normal, own) < sides[n].limit + 0.01
    ]
    return [*planes, *(Notch(edge[vertex], sides[vertex - 1].normal, sides[vertex].normal) for vertex in near)]
