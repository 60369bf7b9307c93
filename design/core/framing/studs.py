"""Studs that fill a gable between its chords and webs. They carry nothing in the truss's plane."""

from collections.abc import Sequence

import numpy as np
import shapely

from ..geometry import Polygon, area, extent, midpoint, point_at, shared_edges
from ..lumber import Lumber
from .aiming import voids_of
from .chords import Chords
from .pieces import Joint, Piece
from .stations import Station
from .webs import tidied

SHORTEST_STUD = 150.0
CLEAR_OF_JOINTS = 200.0  # room for the stud's plate beside a joint's
FLATTEST_CUT = 0.4  # the cosine of a host's slope; a steeper one would leave the stud a long sliver
SHIFTS = (0.0, 100.0, -100.0, 200.0, -200.0)  # towards midspan, to clear a joint

Stud = tuple[Polygon, list[tuple[Piece, Station]]]  # with the host at each end


def fit_studs(
    chords: Chords, pieces: Sequence[Piece], joints: Sequence[Joint], lumber: Lumber
) -> tuple[list[Piece], list[Joint], float]:
    """Evenly spaced out from midspan. One that meets a joint is moved aside or, failing that, left out.

    Also gives the length of stud that is left out.
    """
    gable, studs = _Gable(chords, pieces, joints, lumber.depth), list[Piece]()
    held: dict[tuple[float, str], tuple[Piece, Station, list[Piece]]] = {}
    missing = 0.0
    for x in _lines(chords, pieces, lumber.depth):
        found, share = gable.best_near(x)
        missing += (1 - share) * max(0.0, point_at(chords.top.inner, x)[1] - point_at(chords.bottom.inner, x)[1])
        for outline, ends in found:
            studs.append(Piece(f"ST{len(studs) + 1}", "stud", lumber, outline, (0.0, 1.0), True, "stud"))
            for host, station in ends:
                held.setdefault((x, host.id), (host, station, []))[2].append(studs[-1])
    numbered = enumerate(held.values(), len(joints) + 1)
    return (
        studs,
        [Joint(f"J{n}", station, (host,), tuple(on_host)) for n, (host, station, on_host) in numbered],
        missing,
    )


def _lines(chords: Chords, pieces: Sequence[Piece], depth: float) -> list[float]:
    spacing, span = chords.outline.studs, chords.outline.span
    assert spacing
    posts = [sum(extent(piece.outline, (1, 0))) / 2 for piece in pieces if piece.vertical]
    each_way = int(span / 2 / spacing)
    return [
        x
        for x in (span / 2 + n * spacing for n in range(-each_way, each_way + 1))
        if all(abs(x - post) > spacing / 2 + 1 for post in posts)
        if not any(
            left - depth - max(SHIFTS) < x < right + depth + max(SHIFTS) for left, right in voids_of(chords).values()
        )
    ]


class _Gable:
    def __init__(self, chords: Chords, pieces: Sequence[Piece], joints: Sequence[Joint], depth: float) -> None:
        self.span, self.spacing, self.depth = chords.outline.span, chords.outline.studs or 0.0, depth
        self.hosts = [(piece, extent(piece.outline, (1, 0))) for piece in pieces]
        self.stations = {piece.id: [each.station for each in joints if piece in each.pieces] for piece in pieces}
        inside = [shapely.Polygon(piece.outline) for piece in pieces if piece.role not in ("top", "bottom")]
        self.bays = shapely.Polygon(chords.interior).difference(shapely.union_all(inside))

    def best_near(self, x: float) -> tuple[list[Stud], float]:
        best, most, towards = list[Stud](), 0.0, np.sign(round(self.span / 2 - x))
        # Two neighbours that move towards each other must still leave room for their plates.
        for shift in (shift for shift in SHIFTS if 2 * abs(shift) + 2 * self.depth <= self.spacing):
            studs, share = self._at(x + shift * towards)
            if share > most + 0.1:
                best, most = studs, share
            if most > 0.9 or not towards:
                break
        return best, most

    def _at(self, x: float) -> tuple[list[Stud], float]:
        """The studs that fit on this line, and the share of it that they fill."""
        _, low, _, high = self.bays.bounds
        board = shapely.box(x - self.depth / 2, low, x + self.depth / 2, high)
        parts = [part for part in shapely.get_parts(self.bays.intersection(board)) if part.area > 1]
        outlines = [
            tidied(shapely.get_coordinates(part).tolist()[:-1]) for part in sorted(parts, key=lambda p: p.bounds[1])
        ]
        studs = [(outline, ends) for outline in outlines if (ends := self._ends(outline, x))]
        return studs, sum(area(outline) for outline, _ in studs) / max(1.0, sum(part.area for part in parts))

    def _ends(self, outline: Polygon, x: float) -> list[tuple[Piece, Station]]:
        """Empty unless it is long enough, and each end butts squarely on one piece clear of that piece's joints."""
        if len(outline) != 4 or area(outline) < SHORTEST_STUD * self.depth:
            return []
        ends = []
        for host in (piece for piece, (left, right) in self.hosts if left - self.depth < x < right + self.depth):
            for cut in shared_edges(outline, host.outline):
                start, end = extent(cut, (1, 0))
                crowded = any(station.distance_to(x) < CLEAR_OF_JOINTS for station in self.stations[host.id])
                squarely = abs(host.grain[0]) >= FLATTEST_CUT and end - start > self.depth - 0.1
                if crowded or not squarely or host.role not in ("top", "bottom", "web"):
                    return []
                ends.append((host, Station(host.role, "stud", midpoint(*cut), start, end)))
        return ends if len(ends) == 2 else []
