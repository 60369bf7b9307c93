"""Where a chord is cut to come out of stock lengths (6.7.2)."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ..errors import refusal
from ..geometry import Point, dot, extent, point_at, segment_at
from ..lumber import Lumber
from ..spec.framing import Splice
from .chord import Chord
from .stations import Station

CLEAR_OF_JOINTS = 150.0
SHORTEST_SPLICED_PANEL = 900.0
CLEAR_OF_ENDS = 610.0  # 6.7.2.1(3)
NEAR_INFLECTION = 0.2  # of a panel, where a moment splice has least to carry
ROOM_FOR_PLATE = 350.0


@dataclass(frozen=True)
class SpliceRules:
    style: str  # as in Choice.splices
    blocked: bool
    longest: Callable[[Lumber], float]
    bearings: Sequence[float]
    voids: Sequence[tuple[float, float]]  # a chord carries shear across these by bending, so hinges keep away


@dataclass(frozen=True)
class _Cut:
    along: float  # measured along the grain
    station: Station


def with_listed_splices(chord: Chord, stations: list[Station], splices: Sequence[Splice]) -> list[Station]:
    """Splices where the designer put them: in a web joint if one is there, else within the panel."""
    stations = list(stations)
    for index, splice in enumerate(splices):
        field, x = f"splices.{chord.role}[{index}]", splice.at
        if not stations[0].end < x < stations[-1].start:
            raise refusal(field, f"must lie between {stations[0].end:.0f} and {stations[-1].start:.0f} mm")
        nearest = min(stations, key=lambda station: station.distance_to(x))
        start = max(n for n, station in enumerate(stations) if station.is_panel_point and station.at[0] < x)
        end = next(n for n, station in enumerate(stations) if station.is_panel_point and n > start)
        if nearest.kind == "web" and nearest.distance_to(x) < 25:
            if splice.moment:
                raise refusal(field, "a splice at a joint is pinned (6.7.2.2); move it into a panel to take moment")
            stations[stations.index(nearest)] = replace(nearest, kind="splice")
        elif nearest.distance_to(x) < CLEAR_OF_JOINTS:
            raise refusal(field, f"must be at a web joint, or {CLEAR_OF_JOINTS:g} mm clear of every joint")
        elif not splice.moment and any(station.is_hinge for station in stations[start + 1 : end]):
            raise refusal(field, "a panel can hold only one pinned splice")
        else:
            added = replace(_within_panel(chord, x), moment=splice.moment, blocked=splice.blocked)
            stations = sorted([*stations, added], key=lambda station: station.at)
    return stations


def with_chosen_splices(
    chord: Chord, stations: list[Station], tips: tuple[Sequence[Point], Sequence[Point]], rules: SpliceRules
) -> list[Station]:
    """The fewest splices, evenly spread and symmetric where the chord is. `tips` are the chord's two end cuts."""
    breaks = [index for index, station in enumerate(stations) if station.vertex is not None]
    ends = [tips[0], *zip(chord.outer[1:-1], chord.inner[1:-1], strict=True), tips[1]]
    chosen: list[Station] = []
    for first, last in pairwise(breaks):
        segment = stations[first].next_segment or 0
        grain, stock = chord.grains[segment], rules.longest(chord.lumbers[segment]) + 0.01
        start, end = extent([*ends[segment], *ends[segment + 1]], grain)
        for options in _options(chord, stations[first : last + 1], rules) if end - start > stock else ():
            cuts = sorted((_Cut(dot(station.at, grain), station) for station in options), key=lambda cut: cut.along)
            if best := _best_cuts(start, end, cuts, stock):
                chosen += [cut.station for cut in best]
                break
    by_place = {station.at: station for station in (*stations, *chosen)}
    return sorted(by_place.values(), key=lambda station: station.at)


def _options(chord: Chord, run: list[Station], rules: SpliceRules) -> Iterator[list[Station]]:
    """The places to try on one straight run, the preferred set first."""

    def may_hinge(left: Station, right: Station) -> bool:
        return not any(left.start < end + 1 and start - 1 < right.end for start, end in rules.voids)

    joints = [station for station in run if station.kind == "web"]
    pinned = [
        replace(station, kind="splice") for station in joints if rules.style == "joints" or may_hinge(station, station)
    ]
    panels = [(a, b) for a, b in pairwise(run) if not any(a.end < x < b.start for x in rules.bearings)]
    rigid = [
        replace(_within_panel(chord, x), moment=True, blocked=rules.blocked)
        for left, right in panels
        if {left.kind, right.kind} != {"heel", "tie"}
        for x in _near_inflections(left, right)
    ]
    outside_voids = [splice for splice in rigid if may_hinge(splice, splice)]
    if rules.style == "moment":
        yield outside_voids
        yield rigid
    # A hinge within a compressed panel would weaken it against buckling.
    if rules.style == "pinned" and chord.role == "bottom":
        pinned += [
            replace(_within_panel(chord, (left.at[0] + right.at[0]) / 2), blocked=rules.blocked)
            for left, right in panels
            if left.kind == right.kind == "web" and right.start - left.end >= SHORTEST_SPLICED_PANEL
            if may_hinge(left, right)
        ]
    yield pinned
    yield pinned + outside_voids
    yield pinned + rigid


def _near_inflections(left: Station, right: Station) -> list[float]:
    clear = [CLEAR_OF_ENDS + 50 if station.vertex in (0, -1) else ROOM_FOR_PLATE for station in (left, right)]
    low, high, inset = left.end + clear[0], right.start - clear[1], NEAR_INFLECTION * (right.at[0] - left.at[0])
    if low > high:
        return []
    first, last = (min(max(x, low), high) for x in (left.at[0] + inset, right.at[0] - inset))
    return [first, last] if last - first > ROOM_FOR_PLATE else [(first + last) / 2]


def _within_panel(chord: Chord, x: float) -> Station:
    segment = segment_at(chord.centre, x)
    at = point_at(chord.inner, x + chord.inward(segment)[0] * chord.lumbers[segment].depth / 2)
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
