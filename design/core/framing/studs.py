"""Studs that fill a gable between its chords and webs. They carry nothing in the truss's plane."""

from collections.abc import Sequence

import shapely

from ..geometry import extent, midpoint, shared_edges
from ..lumber import Lumber
from .aiming import voids_of
from .chords import Chords
from .pieces import Joint, Piece
from .stations import Station
from .webs import tidied

SHORTEST_STUD = 200.0
CLEAR_OF_JOINTS = 200.0  # room for the stud's plate beside a joint's
FLATTEST_CUT = 0.4  # the cosine of a host's slope; a steeper one would leave the stud a long sliver


def fit_studs(
    chords: Chords, pieces: Sequence[Piece], joints: Sequence[Joint], lumber: Lumber
) -> tuple[list[Piece], list[Joint]]:
    """Evenly spaced out from midspan, and left out wherever a vertical or a joint already stands."""
    spacing, span = chords.outline.studs, chords.outline.span
    assert spacing
    posts = [sum(extent(piece.outline, (1, 0))) / 2 for piece in pieces if piece.vertical]
    each_way = int(span / 2 / spacing)
    lines = [span / 2 + n * spacing for n in range(-each_way, each_way + 1)]
    lines = [x for x in lines if all(abs(x - post) > spacing / 2 + 1 for post in posts)]
    lines = [x for x in lines if not any(a - lumber.depth < x < b + lumber.depth for a, b in voids_of(chords).values())]
    low, high = extent(chords.interior, (0, 1))
    shapes = shapely.STRtree([shapely.Polygon(piece.outline) for piece in pieces])
    interior, studs = shapely.Polygon(chords.interior), list[Piece]()
    held: dict[tuple[float, Piece], list[tuple[Piece, Station]]] = {}
    for x in lines:
        board = interior.intersection(shapely.box(x - lumber.depth / 2, low, x + lumber.depth / 2, high))
        near = [pieces[index] for index in sorted(shapes.query(board.buffer(1), "intersects").tolist())]
        inside = shapely.union_all(
            [shapely.Polygon(each.outline) for each in near if each.role not in ("top", "bottom")]
        )
        parts = shapely.get_parts(board.difference(inside))
        for part in sorted((part for part in parts if part.area > 1), key=lambda part: part.bounds[1]):
            outline = tidied(shapely.get_coordinates(part).tolist()[:-1])
            stud = Piece(f"ST{len(studs) + 1}", "stud", lumber, outline, (0.0, 1.0), True, "stud")
            if ends := _ends(stud, near, joints):
                studs.append(stud)
                for host, station in ends:
                    held.setdefault((x, host), []).append((stud, station))
    return studs, [
        Joint(f"J{n}", on_host[0][1], (host,), tuple(stud for stud, _ in on_host))
        for n, ((_, host), on_host) in enumerate(held.items(), len(joints) + 1)
    ]


def _ends(stud: Piece, near: Sequence[Piece], joints: Sequence[Joint]) -> list[tuple[Piece, Station]]:
    """Empty unless the stud is long enough, and each end butts squarely on one piece clear of that piece's joints."""
    if len(stud.outline) != 4 or stud.length < SHORTEST_STUD:
        return []
    ends = []
    for host in near:
        for cut in shared_edges(stud.outline, host.outline):
            at, (start, end) = midpoint(*cut), extent(cut, (1, 0))
            crowded = any(host in each.pieces and each.station.distance_to(at[0]) < CLEAR_OF_JOINTS for each in joints)
            squarely = abs(host.grain[0]) >= FLATTEST_CUT and end - start > stud.lumber.depth - 0.1
            if crowded or not squarely or host.role not in ("top", "bottom", "web"):
                return []
            ends.append((host, Station(host.role, "stud", at, start, end)))
    return ends if len(ends) == 2 else []
