"""The places along a chord where something meets it."""

from dataclasses import dataclass
from math import dist

from ..errors import refusal
from ..geometry import Point, midpoint
from .chords import Chords
from .landings import Landing


@dataclass(frozen=True)
class Station:
    role: str
    kind: str  # heel, corner, pitch_break, web, splice, lap, tie or stud; or tail, an open end, which is no joint
    at: Point  # on the inner edge: a throat, a corner, a break, or the middle of the webs' contact
    start: float
    end: float
    webs: tuple[int, ...] = ()
    vertex: int | None = None  # of the chord's edge, for an end or a pitch break
    moment: bool = False  # a rigid splice, or a lap
    blocked: bool = False
    contact: float = 0.0  # the length of chord that its webs touch

    @property
    def is_panel_point(self) -> bool:
        return bool(self.webs) or self.vertex is not None

    @property
    def is_hinge(self) -> bool:
        return self.cuts_chord and not self.moment

    @property
    def cuts_chord(self) -> bool:
        return self.kind in ("pitch_break", "splice", "lap")

    @property
    def next_segment(self) -> int | None:
        """The chord's segment that starts here, if one does."""
        return None if self.vertex is None else self.vertex + (self.kind == "lap")

    def distance_to(self, x: float) -> float:
        return max(self.start - x, x - self.end, 0.0)


def stations_of(chords: Chords, role: str, landings: list[Landing]) -> list[Station]:
    """From left to right, both ends included."""
    stations = [_station(chords, landing) for landing in landings if landing.role == role]
    for end in chords.ends:
        if end.throat:
            start, stop = sorted((end.x, end.reach))
            stations.append(Station(role, "heel", end.throat, start, stop, (), end.side))
        elif end.detail == "open":
            stations.append(Station(role, "tail", chords[role].inner[end.side], end.x, end.x, (), end.side))
    stations.sort(key=lambda station: station.at)
    if (stations[0].vertex, stations[-1].vertex) != (0, -1):
        raise refusal("webs", f"the webs are so crowded that the {role} chord's end joints run together")
    return stations


def _station(chords: Chords, landing: Landing) -> Station:
    chord, vertex = chords[landing.role], landing.vertex
    points = [point for line in landing.touches for point in line]
    if vertex in chord.laps and not landing.webs:
        raise refusal("webs", f"the lap at x = {chord.lap_middle(vertex)[0]:.0f} needs a web")
    if vertex:
        points += [chord.inner[vertex], chord.outer[vertex]] if vertex in chord.laps else [chord.inner[vertex]]
    first, last = min(points), max(points)
    end = next(
        (end for end in chords.ends if end.detail == "vertical" and first[0] - 0.1 < end.x < last[0] + 0.1), None
    )
    if end and vertex:
        raise refusal("shape", f"a pitch break crowds the end vertical at x = {end.x:g}")
    if end:
        kind, vertex, at = "corner", end.side, chord.inner[end.side]
    elif vertex:
        kind, at = ("lap", chord.lap_middle(vertex)) if vertex in chord.laps else ("pitch_break", chord.inner[vertex])
    else:
        kind, at = "web", midpoint(first, last)
    contact = sum(dist(*line) for line in landing.touches)
    return Station(landing.role, kind, at, first[0], last[0], landing.webs, vertex, kind == "lap", contact=contact)
