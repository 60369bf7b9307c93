"""A load case on the truss. Many are shown at once, so each kind of mark is a single path."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from design.core.geometry import Point, Segment, heading, left_of, midpoint, point_at, scaled, segment_at, step

from .. import svg
from ..canvas import DOWN, UP, Canvas, Data, Inks
from ..figures import Units
from ..labels import Label, around
from ..supports import bearing_outline
from .loads import NO_FORCE, Force, Stretch, forces_of, reactions_of, stretches_of

_DEEPEST = {"top": 26.0, "bottom": 15.0, "collar": 11.0}
_SHALLOWEST, _ARROW_SPACING, _SHAFT, _GAP = 7.0, 11.0, 20.0, 1.2
_DRAG, _LETTERING = 6.0, 8.0
_NARROW = 260.0  # mm
_RIGHT = (1.0, 0.0)


class Style(NamedTuple):
    inks: Inks
    room: tuple[float, float]  # for the lumber
    same_height: bool
    load: str
    band: str
    suction: str
    suction_band: str


class Drawn(NamedTuple):
    parts: list[str]
    box: svg.Box


def case_pictures(result: Data, units: Units, style: Style) -> list[Drawn]:
    """Cases of one kind share a scale of load on each chord, so that they can be compared."""
    cases = result["load_cases"]
    stretches = [stretches_of(result, case) for case in cases]
    largest: dict[str, dict[str, float]] = {case["kind"]: dict.fromkeys(_DEEPEST, 0.0) for case in cases}
    for case, own in zip(cases, stretches, strict=True):
        # A wall or a concentrated load is heavy and short, and would flatten all the others.
        for each in (each for each in own if each.end - each.start > _NARROW and each.direction != "right"):
            by_chord = largest[case["kind"]]
            by_chord[each.chord] = max(by_chord[each.chord], abs(each.w_start), abs(each.w_end))
    return [
        _Picture(result, units, style).drawn(case, own, largest[case["kind"]])
        for case, own in zip(cases, stretches, strict=True)
    ]


class _Picture:
    def __init__(self, result: Data, units: Units, style: Style) -> None:
        self.result, self.units, self.style = result, units, style
        self.canvas = Canvas.fitting(result, *style.room, style.inks)
        self.bands: dict[bool, list[Sequence[Point]]] = {False: [], True: []}  # by whether the load lifts
        self.arrows: dict[tuple[str, float], list[Segment]] = {}  # by ink and size
        self.labels: list[tuple[str, str, Point, Point]] = []  # words, ink, what they name, and their side of it

    def drawn(self, case: Data, stretches: list[Stretch], largest: dict[str, float]) -> Drawn:
        canvas, result, style, inks = self.canvas, self.result, self.style, self.style.inks
        wood = [canvas.occupy(piece["outline"]) for piece in result["pieces"]]
        seats = [canvas.occupy(bearing_outline(canvas, result, bearing)) for bearing in result["bearings"]]
        self._reactions(case)
        for force in forces_of(result, case):
            self._force(force)
        self._spread(stretches, largest)
        parts = [
            svg.path(self.bands[False], closed=True, fill=style.band, stroke=style.load, stroke_width=0.4),
            svg.path(self.bands[True], closed=True, fill=style.suction_band, stroke=style.suction, stroke_width=0.4),
            svg.path(wood, closed=True, fill=inks.web, stroke=inks.edge, stroke_width=0.4),
            svg.path(seats, closed=True, fill=inks.bearing, stroke=inks.text, stroke_width=0.4),
            *(_arrows(each, ink, size) for (ink, size), each in self.arrows.items()),
        ]
        for words, ink, anchor, side in self.labels:
            label = Label.of(words, _LETTERING, fill=ink)
            parts.append(canvas.placer.place(label, around(label, anchor, side)))
        return Drawn(parts, canvas.box(3))

    def _spread(self, stretches: list[Stretch], largest: dict[str, float]) -> None:
        """A chord's second direction of load lies outside its first."""
        directions: dict[str, list[str]] = {}
        for each in sorted(stretches, key=lambda each: each.direction == "right"):
            if each.direction not in (inner := directions.setdefault(each.chord, [])):
                inner.append(each.direction)
            clear = _GAP + inner.index(each.direction) * (_DEEPEST[each.chord] + 1.7 * _LETTERING)
            corners = [x for x, _ in self._edge(each.chord) if each.start + 1 < x < each.end - 1]
            spans = list(pairwise([each.start, *sorted(set(corners)), each.end]))
            outer = [self._band(each, start, end, clear, largest[each.chord]) for start, end in spans]
            ink = self._ink(each.direction, each.w_start + each.w_end)
            first, last = (self.units.line_load(abs(w)) for w in (each.w_start, each.w_end))
            side = UP if each.chord == "top" else DOWN
            if first == last:
                self.labels.append((first, ink, midpoint(*max(outer, key=lambda ends: math.dist(*ends))), side))
            else:
                self.labels += [(first, ink, outer[0][0], side), (last, ink, outer[-1][1], side)]

    def _band(self, load: Stretch, start: float, end: float, clear: float, largest: float) -> Segment:
        """Draws it over one straight part of the chord, and gives its outer edge."""
        edge = self._edge(load.chord)
        index = segment_at(edge, (start + end) / 2)
        a, b = self.canvas.points(point_at(edge[index : index + 2], x) for x in (start, end))
        along, outward = heading(a, b), UP if load.chord == "top" else DOWN
        if load.direction == "normal":
            outward = scaled(left_of(along), outward[1])
        a, b = step(a, outward, clear), step(b, outward, clear)
        w_a, w_b = load.at(start), load.at(end)
        ink, count = self._ink(load.direction, w_a + w_b), max(1, round(math.dist(a, b) / _ARROW_SPACING))
        arrows = self.arrows.setdefault((ink, 0.6), [])
        feet = [step(a, along, math.dist(a, b) * n / count) for n in range(count + 1)]
        if load.direction == "right":
            depths = [_DRAG, _DRAG]
            middles = (step(midpoint(*pair), outward, 3) for pair in pairwise(feet))
            reach = math.copysign(4, w_a + w_b)
            arrows += [(step(at, _RIGHT, -reach), step(at, _RIGHT, reach)) for at in middles]
        else:
            peak = max(abs(load.w_start), abs(load.w_end))
            per_load = max(_DEEPEST[load.chord] / max(largest, peak), _SHALLOWEST / peak)
            depths = [abs(w_a) * per_load, abs(w_b) * per_load]
            inward = (w_a + w_b > 0) == (load.direction == "normal" or load.chord == "top")
            for n, foot in enumerate(feet):
                if (depth := depths[0] + (depths[1] - depths[0]) * n / count) > 3:
                    far = step(foot, outward, depth)
                    arrows.append((far, foot) if inward else (foot, far))
        outer = step(a, outward, depths[0]), step(b, outward, depths[1])
        if load.direction != "right":
            self.bands[w_a + w_b < 0].append((a, *outer, b))
        self.canvas.placer.keep_off((a, *outer, b))
        return outer

    def _force(self, force: Force) -> None:
        words, ink = self.units.force(abs(force.newtons)), self._ink(force.direction, force.newtons)
        if force.chord is None:
            low, high = self._wall(force.x)
            at = self.canvas.point((force.x, (low + high) / 2))
        else:
            at = self.canvas.point(point_at(self._edge(force.chord), force.x))
        if force.direction == "right":
            outward, way = self._open_side(force.x), scaled(_RIGHT, force.newtons)
        else:
            outward, way = UP if force.chord == "top" else DOWN, scaled(DOWN, force.newtons)
        self._single(at, outward, way, _SHAFT + 10 * (force.chord == "top"), words, ink)

    def _reactions(self, case: Data) -> None:
        ink, span = self.style.inks.text, self.result["outline"]["span"]
        for bearing, right, up in reactions_of(self.result, case):
            left_foot, right_foot, *_ = self.canvas.points(bearing_outline(self.canvas, self.result, bearing))
            if self.units.force(abs(up)) != self.units.force(0):
                words = f"{bearing['id']} {self.units.force(abs(up))}{' uplift' * (up < 0)}"
                self._single(midpoint(left_foot, right_foot), DOWN, scaled(UP, up), _SHAFT, words, ink)
            if abs(right) > NO_FORCE:
                foot, side = (left_foot, -1.0) if bearing["from"] < span / 2 else (right_foot, 1.0)
                words = self.units.force(abs(right))
                self._single(step(foot, DOWN, 8), (side, 0), scaled(_RIGHT, right), _SHAFT, words, ink)

    def _single(self, at: Point, outward: Point, way: Point, length: float, words: str, ink: str) -> None:
        near, far = step(at, outward, _GAP), step(at, outward, length)
        leaves = outward[0] * way[0] + outward[1] * way[1] > 0
        self.arrows.setdefault((ink, 1.2), []).append((near, far) if leaves else (far, near))
        across = left_of(outward)
        self.canvas.placer.keep_off(
            [step(end, across, side) for end, side in ((near, 2), (far, 2), (far, -2), (near, -2))]
        )
        self.labels.append((words, ink, far, outward))

    def _ink(self, direction: str, load: float) -> str:
        return self.style.suction if load < 0 and direction != "right" else self.style.load

    def _edge(self, chord: str) -> Sequence[Point]:
        outline = self.result["outline"]
        if chord == "collar":
            return [(0, outline["room"]["ceiling"]), (outline["span"], outline["room"]["ceiling"])]
        edge: Sequence[Point] = outline[chord]
        return edge

    def _wall(self, x: float) -> tuple[float, float]:
        """The heights between which a step in the roof, or else the truss's end, stands."""
        top = self._edge("top")
        heights = [y for at, y in top if abs(at - x) < 1]
        return (
            (heights[0], heights[-1])
            if len(heights) > 1
            else (point_at(self._edge("bottom"), x)[1], point_at(top, x)[1])
        )

    def _open_side(self, x: float) -> Point:
        heights = [y for at, y in self._edge("top") if abs(at - x) < 1]
        left = heights[0] < heights[-1] if len(heights) > 1 else x < self.result["outline"]["span"] / 2
        return (-1.0 if left else 1.0), 0.0


def _arrows(arrows: list[Segment], ink: str, size: float) -> str:
    def strokes() -> Iterator[Sequence[Point]]:
        for tail, tip in arrows:
            way = heading(tail, tip)
            neck = step(tip, way, -4.2 * size)
            yield tail, neck
            yield tip, step(neck, left_of(way), 1.5 * size), step(neck, left_of(way), -1.5 * size)

    return svg.path(strokes(), closed=True, fill=ink, stroke=ink, stroke_width=0.7 * size)
