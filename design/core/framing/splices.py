"""Where a chord is cut to come out of stock lengths (6.7.2). Every splice is pinned."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ..errors import refusal
from ..geometry import Point, dot, extent, point_at, segment_at
from .chords import Chord
from .stations import Station

CLEAR_OF_JOINTS = 150.0
SHORTEST_SPLICED_PANEL = 900.0


@dataclass(frozen=True)
class _Cut:
    along: float  # measured along the grain
    station: Station


def with_listed_splices(chord: Chord, stations: list[Station], xs: Sequence[float]) -> list[Station]:
    """Splices where the designer put them: in a web joint if one is there, else within the panel."""
    stations = list(stations)
    for index, x in enumerate(xs):
        field = f"splices.{chord.role}[{index}]"
        if not stations[0].end < x < stations[-1].start:
            raise refusal(field, f"must lie between {stations[0].end:.0f} and {stations[-1].start:.0f} mm")
        nearest = min(stations, key=lambda station: station.distance_to(x))
        before = max((station for station in stations if station.at[0] < x), key=lambda station: station.at[0])
        after = stations[stations.index(before) + 1]
        if nearest.kind == "web" and nearest.distance_to(x) < 25:
            stations[stations.index(nearest)] = replace(nearest, kind="splice")
        elif nearest.distance_to(x) < CLEAR_OF_JOINTS:
            raise refusal(field, f"must be at a web joint, or {CLEAR_OF_JOINTS:g} mm clear of every joint")
        elif not (before.is_panel_point and after.is_panel_point):
            raise refusal(field, "a panel can hold only one pinned splice")
        else:
            stations.insert(stations.index(after), _within_panel(chord, x))
    return stations


def with_chosen_splices(
    chord: Chord,
    stations: list[Station],
    tips: tuple[Sequence[Point], Sequence[Point]],
    stock_length: float,
    bearings: Sequence[float],
    in_panels: bool,
) -> list[Station]:
    """The fewest splices, evenly spread and symmetric where the chord is. `tips` are the chord's two end cuts."""
    breaks = [index for index, station in enumerate(stations) if station.kind != "web"]
    ends = [tips[0], *zip(chord.outer[1:-1], chord.inner[1:-1], strict=True), tips[1]]
    chosen: list[Station] = []
    for segment, (first, last) in enumerate(pairwise(breaks)):
        grain = chord.grains[segment]
        start, end = extent([*ends[segment], *ends[segment + 1]], grain)
        if end - start <= stock_length + 0.01:
            continue
        joints = stations[first + 1 : last]
        options = [replace(station, kind="splice") for station in joints]
        for left, right in pairwise(joints) if in_panels else ():
            if right.start - left.end >= SHORTEST_SPLICED_PANEL and not any(
                left.end < x < right.start for x in bearings
            ):
                options.append(_within_panel(chord, (left.at[0] + right.at[0]) / 2))
        cuts = sorted((_Cut(dot(station.at, grain), station) for station in options), key=lambda cut: cut.along)
        chosen += [cut.station for cut in _best_cuts(start, end, cuts, stock_length + 0.01)]
    by_place = {station.at: station for station in (*stations, *chosen)}
    return sorted(by_place.values(), key=lambda station: station.at)


def _within_panel(chord: Chord, x: float) -> Station:
    inward = chord.inward(segment_at(chord.centre, x))
    at = point_at(chord.inner, x + inward[0] * chord.lumber.depth / 2)
    return Station(chord.role, "splice", at, at[0], at[0])


def _best_cuts(start: float, end: float, cuts: list[_Cut], stock: float) -> list[_Cut]:
    """Empty if no choice will do; the overlong piece then fails its own check."""
    middle = (start + end) / 2
    routes = _routes(start, cuts, stock)
    mirror = cuts[::-1]
    if all(abs(one.along + other.along - 2 * middle) < 1 for one, other in zip(cuts, mirror, strict=True)):
        whole = [
            sorted({*route, *(mirror[cuts.index(cut)] for cut in route)}, key=lambda cut: cut.along)
            for route in routes
            if -1 < 2 * (middle - route[-1].along) <= stock
        ]
        if whole:
            return min(whole, key=lambda route: _cost(start, route, end))
    whole = [route for route in routes if end - route[-1].along <= stock]
    return min(whole, key=lambda route: _cost(start, route, end), default=[])


def _routes(start: float, cuts: list[_Cut], stock: float) -> list[list[_Cut]]:
    """The best way to reach each cut that can be reached."""
    routes: list[list[_Cut]] = []
    for cut in cuts:
        ways = [route for route in ([], *routes) if cut.along - (route[-1].along if route else start) <= stock]
        if ways:
            routes.append([*min(ways, key=lambda route: _cost(start, route, cut.along)), cut])
    return routes


def _cost(start: float, route: list[_Cut], end: float) -> tuple[int, float]:
    places = [start, *(cut.along for cut in route), end]
    return len(route), round(sum((b - a) ** 2 for a, b in pairwise(places)))
