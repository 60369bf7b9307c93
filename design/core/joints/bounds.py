"""The part of a truss's outline that a joint's plate must stay within."""

from itertools import pairwise

from ..framing.frame import Joint
from ..geometry import HalfPlane, Point, cross, dot, extent, heading, left_of, midpoint, scaled, segment_at
from ..shapes.outline import Outline

NEAR_BREAK, NEAR_STEP = 100.0, 300.0
Bounds = tuple[HalfPlane, ...]


def bounds_near(outline: Outline, joint: Joint) -> tuple[Bounds, Bounds]:
    """A convex part of the outline around the joint: without the overhangs, and with them."""
    near = [*_edge_near(outline.top, "top", joint), *_edge_near(outline.bottom, "bottom", joint)]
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


def bounds_of_face(joint: Joint) -> Bounds:
    """For a plate on a chord's top face, which has nothing beside it."""
    across = left_of(joint.chords[0].grain)
    low, high = extent(joint.chords[0].outline, across)
    return HalfPlane(across, high), HalfPlane(scaled(across, -1), -low)


def _edge_near(edge: tuple[Point, ...], role: str, joint: Joint) -> list[HalfPlane]:
    at, up = joint.station.at, 1 if role == "top" else -1
    sides = [HalfPlane.behind(a, scaled(left_of(heading(a, b)), up)) for a, b in pairwise(edge)]
    # Breaks that point into the truss, as a valley or a scissor's apex does.
    reentrant = [
        n for n, (before, after) in enumerate(pairwise(sides), 1) if cross(before.normal, after.normal) * up > 0
    ]

    def convex_run(segment: int) -> list[HalfPlane]:
        first = max((vertex for vertex in reentrant if vertex <= segment), default=0)
        return sides[first : min((vertex for vertex in reentrant if vertex > segment), default=None)]

    for vertex in sorted(reentrant, key=lambda vertex: abs(edge[vertex][0] - at[0])):
        before, after, off = sides[vertex - 1], sides[vertex], abs(edge[vertex][0] - at[0])
        across = HalfPlane.behind(edge[vertex], heading((0, 0), midpoint(before.normal, after.normal)))
        plumb = next((n for n in (vertex - 1, vertex) if edge[n + 1][0] - edge[n][0] < 1), None)
        if plumb is None:
            if off < NEAR_BREAK:
                return [across]
        elif off < NEAR_STEP:
            if joint.kind == "lap" and joint.station.role == role:
                return convex_run(plumb)
            # Beside the step, inside it or across its corner: whichever leaves the joint most room.
            beside = convex_run(plumb)
            ways = [beside, convex_run(2 * vertex - 1 - plumb), [across, *(s for s in beside if s is not sides[plumb])]]
            return max(ways, key=lambda planes: round(min(limit - dot(normal, at) for normal, limit in planes), 3))
    return convex_run(segment_at(edge, at[0]))
