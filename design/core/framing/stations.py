"""The places along a chord where something meets it."""

from dataclasses import dataclass

from ..errors import refusal
from ..geometry import Point, point_at
from .chords import Chords
from .webs import Landing


@dataclass(frozen=True)
class Station:
    role: str
    kind: str  # heel, corner, pitch_break, web, splice, tie or stud; or tail, an open end, which is no joint
    at: Point  # on the inner edge: a throat, a corner, a break, or the middle of the webs' contact
    start: float
    end: float
    webs: tuple[int, ...] = ()
    vertex: int | None = None  # of the chord's edge, for an end or a pitch break
    moment: bool = False  # a rigid splice
    blocked: bool = False

    @property
    def is_panel_point(self) -> bool:
        return bool(self.webs) or self.vertex is not None

    @property
    def is_hinge(self) -> bool:
        return self.cuts_chord and not self.moment

    @property
    def cuts_chord(self) -> bool:
        return self.kind in ("pitch_break", "splice")

    def distance_to(self, x: float) -> float:
        return max(self.start - x, x - self.end, 0.0)


def stations_of(chords: Chords, role: str, landings: list[Landing]) -> list[Station]:
    """From left to right, both ends included."""
    chord = chords[role]
    stations, closed = [], [end for end in chords.ends if end.detail == "vertical"]
    for landing in landings:
        if landing.role != role:
            continue
        end = next((end for end in closed if landing.start - 0.1 < end.x < landing.end + 0.1), None)
        if end and landing.vertex:
            raise refusal("shape", f"a pitch break crowds the end vertical at x = {end.x:g}")
        if end:
            kind, vertex, at = "corner", end.side, chord.inner[end.side]
        elif landing.vertex:
            kind, vertex, at = "pitch_break", landing.vertex, chord.inner[landing.vertex]
        else:
            kind, vertex, at = "web", None, point_at(chord.inner, (landing.start + landing.end) / 2)
        stations.append(Station(role, kind, at, landing.start, landing.end, landing.webs, vertex))
    for end in chords.ends:
        if end.throat:
            stations.append(
                Station(role, "heel", end.throat, min(end.x, end.reach), max(end.x, end.reach), (), end.side)
            )
        elif end.detail == "open":
            stations.append(Station(role, "tail", chord.inner[end.side], end.x, end.x, (), end.side))
    stations.sort(key=lambda station: station.at)
    if (stations[0].vertex, stations[-1].vertex) != (0, -1):
        raise refusal("webs", f"the webs are so crowded that the {role} chord's end joints run together")
    return stations
