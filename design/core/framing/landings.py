"""The stretches of a chord's inner edge that webs touch, gathered into joints."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from ..errors import refusal
from ..geometry import Polygon, Segment, shared_edges
from .aiming import MERGE, FittedWeb
from .chord import LAP, Chord
from .chords import Chords

JOINT_GAP = 13.0  # webs that land this close to each other share a plate


@dataclass(frozen=True)
class Landing:
    """What one joint takes up, measured along the inner edge, with its webs from left to right."""

    role: str
    start: float
    end: float
    webs: tuple[int, ...]
    vertex: int | None = None  # the pitch break that it holds, or the first corner of a lap
    touches: tuple[Segment, ...] = ()


def footprint(chord: Chord, outline: Polygon) -> list[Segment]:
    """The lines along which a piece touches the chord."""
    ring = chord.inner if chord.role == "top" else chord.inner[::-1]
    # Closed behind the chord, where no web can touch.
    behind = chord.outer[::-1] if chord.role == "top" else chord.outer
    return shared_edges(outline, (*ring, *behind))


def touching(chord: Chord, outline: Polygon, index: int) -> list[Landing]:
    """One for each unbroken stretch that this piece touches."""
    spots = []
    for line in footprint(chord, outline):
        start, end = sorted(map(chord.distance_along, line))
        spots.append(Landing(chord.role, start, end, (), None, (line,)))
    return [Landing(e.role, e.start, e.end, (index,), None, e.touches) for e in gathered(spots, 0.1)]


def gathered(spots: list[Landing], gap: float) -> list[Landing]:
    landings: list[Landing] = []
    for spot in sorted(spots, key=lambda spot: spot.start):
        if landings and spot.start < landings[-1].end + gap:
            last = landings.pop()
            if last.vertex and spot.vertex:
                near = f" near x = {last.touches[0][0][0]:.0f}" if last.touches else ""
                raise refusal("webs" if last.webs else "shape", f"two pitch breaks crowd one joint{near}")
            end, vertex = max(last.end, spot.end), last.vertex or spot.vertex
            spot = Landing(last.role, last.start, end, last.webs + spot.webs, vertex, last.touches + spot.touches)
        landings.append(spot)
    return landings


def landings_on(chords: Chords, chord: Chord, webs: list[FittedWeb]) -> list[Landing]:
    spots, role = _breaks(chord), chord.role
    for index, web in enumerate(webs):
        touches = touching(chord, web.outline, index)
        if len(touches) != 1:
            raise web.refused(f"runs into the {role} chord")
        xs = [x for line in touches[0].touches for x, _ in line]
        if any(heel.throat and min(xs) - 1 < heel.reach < max(xs) + 1 for heel in chords.ends):
            raise web.refused("lands in a heel")
        spots += touches

    def left_to_right(index: int) -> tuple[float, float]:
        x, y = webs[index].leaving(role)
        return round(chord.distance_along(webs[index].aims[role]), 3), math.atan2(x, -y if role == "top" else y)

    return [replace(each, webs=tuple(sorted(each.webs, key=left_to_right))) for each in gathered(spots, JOINT_GAP)]


def _breaks(chord: Chord) -> list[Landing]:
    places = [-math.inf, *map(chord.distance_along, chord.inner[1:-1]), math.inf]
    # Two breaks close together are still two joints, so each claims less than half of what lies between them.
    shares = [min(MERGE, (right - left) / 2 - JOINT_GAP) for left, right in pairwise(places)]
    spots = [
        Landing(chord.role, at - shares[vertex - 1], at + shares[vertex], (), vertex)
        for vertex, at in enumerate(places[1:-1], 1)
        if not {vertex - 1, vertex} & {*chord.laps}
    ]
    middles = {lap: chord.distance_along(chord.lap_middle(lap)) for lap in chord.laps}
    return spots + [Landing(chord.role, at - LAP / 2, at + LAP / 2, (), lap) for lap, at in middles.items()]


def as_cut(chord: Chord, landing: Landing, webs: list[FittedWeb]) -> Landing:
    return replace(
        landing, touches=tuple(line for index in landing.webs for line in footprint(chord, webs[index].outline))
    )
