"""Where each web's centre line meets the chords, the verticals that the outline asks for included."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from ..errors import InputError, refusal
from ..geometry import Point, Polygon, heading, point_at, scaled
from ..lumber import Lumber
from ..shapes.patterns import Layout, WebLine
from .chord import LAP, Chord
from .chords import Chords

ROLES = ("top", "bottom")
MERGE = 51.0  # A.2.9.3
LumberIn = Callable[[str], Lumber]


class Post(NamedTuple):
    """A vertical that the outline itself asks for."""

    slot: str
    x: float


@dataclass(frozen=True)
class FittedWeb:
    field: str  # the input to name if it does not fit
    slot: str
    lumber: Lumber
    aims: dict[str, Point]
    vertical: bool
    outline: Polygon = ()

    @property
    def depth(self) -> float:
        return self.lumber.depth

    @cached_property
    def grain(self) -> Point:
        return heading(self.aims["bottom"], self.aims["top"])

    def leaving(self, role: str) -> Point:
        return scaled(self.grain, -1 if role == "top" else 1)

    def refused(self, why: str) -> InputError:
        top, bottom = self.aims["top"][0], self.aims["bottom"][0]
        return refusal(self.field, f"the web from x = {top:.0f} on top to x = {bottom:.0f} on the bottom {why}")


def voids_of(chords: Chords) -> dict[str, tuple[float, float]]:
    """The stretches that no web may enter, by the slot of the verticals that bound each."""
    room, chase = chords.outline.room, chords.outline.chase
    return ({"wall": (room.left, room.right)} if room else {}) | ({"chase": chase} if chase else {})


def void_posts(chords: Chords, lumber_in: LumberIn) -> list[Post]:
    return [
        Post(f"{name}{side}", x + (side - 0.5) * lumber_in(f"{name}{side}").depth)
        for name, faces in voids_of(chords).items()
        for side, x in enumerate(faces)
    ]


def aimed_webs(chords: Chords, layout: Layout, lumber_in: LumberIn, listed: bool) -> list[FittedWeb]:
    span = chords.outline.span
    own = [
        Post(f"end{-end.side}", end.x + end.inwards * lumber_in(f"end{-end.side}").depth / 2)
        for end in chords.ends
        if end.detail == "vertical"
    ] + void_posts(chords, lumber_in)
    lines = [(WebLine(x, x), "shape", slot) for slot, x in own]
    for index, line in enumerate(layout):
        field = f"webs[{index}]" if listed else "webs"
        for role, x in zip(ROLES, line, strict=True):
            if x > span + 1:
                raise refusal(f"{field}.{role}", f"{x:g} mm is outside the truss, which ends at {span:g} mm")
        # A list may name a vertical that the outline already has.
        if not any(max(abs(x - post.x) for x in line) <= lumber_in(post.slot).depth / 2 + 1 for post in own):
            lines.append((line, field, f"web{index}"))
    posts = [(line.top, lumber_in(slot).depth) for line, _, slot in lines if abs(line.top - line.bottom) < 1]
    webs = []
    for line, field, slot in lines:
        lean = line.top - line.bottom
        if abs(lean) < 1:
            aims = {role: point_at(chords[role].inner, line.top) for role in ROLES}
        else:
            aims = {"top": _aim(chords.top, line.top, -lean, posts)}
            aims["bottom"] = _aim(chords.bottom, line.bottom, lean, posts)
        web, xs = FittedWeb(field, slot, lumber_in(slot), aims, abs(lean) < 1), [x for x, _ in aims.values()]
        if min(xs) <= chords.ends[0].reach or max(xs) >= chords.ends[1].reach:
            raise web.refused("lands in a heel")
        if math.dist(*aims.values()) < 1 or (xs[0] - xs[1]) * lean < 0:
            raise web.refused("has no room")
        for name, (left, right) in voids_of(chords).items():
            if min(xs) < right - 1 and max(xs) > left + 1:
                raise web.refused(f"runs through the {'room' if name == 'wall' else name}")
        webs.append(web)
    places = [(web, [chords[role].distance_along(web.aims[role]) for role in ROLES]) for web in webs]
    for (_, one), (web, other) in combinations(places, 2):
        top, bottom = one[0] - other[0], one[1] - other[1]
        if top * bottom < -1 or abs(top) + abs(bottom) < 1:
            raise web.refused("crosses or repeats another web")
    return [web for web, _ in sorted(places, key=lambda each: sum(each[1]))]


def _aim(chord: Chord, x: float, towards: float, posts: list[tuple[float, float]]) -> Point:
    """A diagonal aims at its joint's point: the corner beside a vertical, a pitch break, or x itself."""
    corners = range(1, len(chord.outer) - 1)
    vertex = min(corners, key=lambda n: min(abs(x - chord.outer[n][0]), abs(x - chord.inner[n][0])), default=0)
    near = vertex and min(abs(x - chord.outer[vertex][0]), abs(x - chord.inner[vertex][0])) < MERGE
    for step in (n for n in chord.steps if near and n in (vertex - 1, vertex) and n not in chord.laps):
        # A step's inside corner is out of reach of any vertical, and of a web that leans the other way.
        if not chord.is_reentrant(vertex) and towards * chord.inward(step)[0] > 0:
            return chord.inner[vertex]
        vertex = step if chord.is_reentrant(step) else step + 1
    for post, depth in posts:
        if abs(x - post) <= depth / 2 + 1:
            return point_at(chord.inner, post + math.copysign(depth / 2, towards))
    for middle in map(chord.lap_middle, chord.laps):
        if abs(x - middle[0]) < LAP / 2 + MERGE:
            return middle
    return chord.inner[vertex] if near else point_at(chord.inner, x)
