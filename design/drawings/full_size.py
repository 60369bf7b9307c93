"""Full-size joint templates, to lay on the wood. One too large for a page comes in parts with match marks."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise, product
from typing import NamedTuple

from design.core.geometry import Point, Polygon, area, dot, extent, left_of, minus, step
from design.core.units import INCH

from . import parts, svg
from .canvas import PAPER, POINTS_PER_MM, UP, Data
from .figures import Units
from .joint_detail import teeth_label
from .labels import Label, Placer, Spot, around
from .packing import Size, packed
from .page import WIDTH
from .setting_out import pieces_at
from .windows import areas_within, closed, lines_within, points_inside, rectangle

# All in points of paper.
HEIGHT = 716.0
_BARS = 17.0  # the strip that each measuring bar takes, at the top and the left
ROOM = WIDTH - _BARS - 1, HEIGHT - _BARS - 1
# Wood shown round the plate, to line the template up by; less of it, if that saves a part.
_SURROUNDS = tuple(mm * POINTS_PER_MM for mm in (12, 8, 5))
_LAP = 5 * POINTS_PER_MM  # each part runs this far past a seam
_LEAST_PART = 60 * POINTS_PER_MM
_GAP = 4.0


class Tile(NamedTuple):
    markup: str  # with its top left corner at the origin
    size: Size
    left_out: int  # labels that found no room


def template_pages(result: Data, mark: str, units: Units) -> list[str]:
    tiles = [tile for joint in result["joints"] for tile in joint_tiles(result, joint, mark)]
    pages = []
    for places in packed([tile.size for tile in tiles], ROOM, _GAP):
        drawn = [_measuring_bars(units)]
        for item, x, y, turned in places:
            x, y = x + _BARS, y + _BARS + (tiles[item].size[0] if turned else 0)
            drawn.append(Label(tiles[item].markup, *tiles[item].size).at((x, y), -90 if turned else 0))
        pages.append(svg.document(drawn, (0, 0, WIDTH, HEIGHT)))
    return pages


def joint_tiles(result: Data, joint: Data, mark: str) -> list[Tile]:
    template = _Template(result, joint)
    cells = list(product(pairwise(template.ys), pairwise(template.xs)))
    name = f"{joint['id']} {joint['plate']['size']}"
    return [
        template.tile(xs, ys, name, f"part {n} of {len(cells)}" if len(cells) > 1 else "", mark)
        for n, (ys, xs) in enumerate(cells, 1)
    ]


class _Template:
    """A joint seen from the front, turned by the least that squares its plate with the paper."""

    def __init__(self, result: Data, joint: Data) -> None:
        plate = joint["plate"]
        turn = (plate["angle"] + 45) % 90 - 45
        level = math.cos(math.radians(turn)), math.sin(math.radians(turn))

        def on_paper(point: Point) -> Point:
            offset = minus(point, plate["centre"])
            return dot(offset, level) * POINTS_PER_MM, -dot(offset, left_of(level)) * POINTS_PER_MM

        self.contacts, self.slots = joint["contacts"], plate["angle"] - turn
        self.plate, self.datum = tuple(map(on_paper, parts.plate_outline(plate))), on_paper(plate["datum"])
        self.wood = [tuple(map(on_paper, piece["outline"])) for piece in pieces_at(result, joint)]
        self.xs, self.ys = min(self._divisions(), key=lambda lines: (len(lines[0]) - 1) * (len(lines[1]) - 1))

    def _divisions(self) -> Iterator[tuple[list[float], list[float]]]:
        for surround, (across, down) in product(_SURROUNDS, (ROOM, ROOM[::-1])):
            (left, right), (top, bottom) = (self._span(way, surround) for way in ((1, 0), (0, 1)))
            yield _seams(left, right, across), _seams(top, bottom, down)

    def _span(self, way: Point, surround: float) -> tuple[float, float]:
        (start, end), datum = extent(self.plate, way), dot(self.datum, way)
        return min(start - surround, datum - _LAP), max(end + surround, datum + _LAP)

    def tile(self, xs: Point, ys: Point, name: str, part: str, mark: str) -> Tile:
        (left, right), (top, bottom) = _lapped(xs, self.xs), _lapped(ys, self.ys)
        window, placer = rectangle(left, top, right, bottom), Placer(PAPER.text)
        wood = [line for outline in self.wood for line in lines_within(closed(outline), window)]
        plate = lines_within(closed(self.plate), window)
        for line in (closed(window), *wood, *plate):
            for side in pairwise(line):
                placer.keep_off(side)
        drawn = [
            svg.group((svg.polygon(seen) for each in self.wood for seen in areas_within(each, window)), fill="#eee"),
            svg.group((svg.line(*line) for line in wood), stroke="#000", stroke_width=0.6),
            svg.group((svg.line(*line) for line in plate), stroke="#000", stroke_width=1.5),
            svg.polygon(window, fill="none", stroke="#777", stroke_width=0.3),
            *self._match_marks(xs, ys, placer),
        ]
        if left < self.datum[0] < right and top < self.datum[1] < bottom:
            drawn.append(_marked(placer, parts.datum_mark(PAPER.text, 3.5), self.datum))
        title = Label.of(name, 11.0, bold=True)
        title = title.above(Label.of(part, 8.0, bold=True), 2) if part else title
        title = title.above(Label.of(mark, 6.5), 2)
        drawn.append(placer.place(title, map(Spot, points_inside(window, 4, (left, top)))))
        drawn += self._labels(window, placer)
        shifted = Label("".join(drawn), 0, 0).at((-left, -top))
        return Tile(shifted, (right - left, bottom - top), placer.left_out)

    def _labels(self, window: Polygon, placer: Placer) -> Iterator[str]:
        for outline, contact in zip(self.wood, self.contacts, strict=True):
            seen = areas_within(outline, window)
            covered = [part for each in seen for part in areas_within(each, self.plate)]
            # A sliver at a part's edge is named on the next part.
            if covered and (len(self.xs) + len(self.ys) == 4 or abs(area(covered[0])) > 60**2):
                label, middle = teeth_label(contact, 9.0), next(points_inside(covered[0], 3), covered[0][0])
                on_wood = map(Spot, points_inside(seen[0], 4, middle))
                yield placer.place(label, chain(on_wood, around(label, middle, UP, near=0)))
        arrow = Label.of("slots", 7.0).above(parts.slots_arrow(PAPER.text, self.slots, 36), 1.5)
        for steel in areas_within(self.plate, window):
            yield placer.place(arrow, map(Spot, points_inside(steel, 4)))

    def _match_marks(self, xs: Point, ys: Point, placer: Placer) -> Iterator[str]:
        """A dashed seam with two targets on it, which fall at the same places on the part next door."""
        seams = [((x, ys[0]), (x, ys[1])) for x in xs if x in self.xs[1:-1]]
        seams += [((xs[0], y), (xs[1], y)) for y in ys if y in self.ys[1:-1]]
        for start, end in seams:
            placer.keep_off((start, end))
            yield svg.line(start, end, stroke="#000", stroke_width=0.4, stroke_dasharray="6 3")
            for share in (0.2, 0.8):
                yield _marked(placer, _target(), step(start, minus(end, start), share))


def _seams(start: float, end: float, room: float) -> list[float]:
    """The ends, and the seams between. Full parts come first, so that the last leaves room for other joints."""
    lines = [start]
    while end > (reach := lines[-1] + room - (_LAP if len(lines) > 1 else 0)):
        lines.append(min(reach - _LAP, end - _LEAST_PART))
    return [*lines, end]


def _lapped(span: Point, lines: Sequence[float]) -> Point:
    return max(span[0] - _LAP, lines[0]), min(span[1] + _LAP, lines[-1])


def _marked(placer: Placer, mark: Label, at: Point) -> str:
    (x, y), half = at, mark.width / 2
    placer.keep_off(rectangle(x - half, y - half, x + half, y + half))
    return mark.at(at)


def _target() -> Label:
    strokes = [svg.circle((0, 0), 7.0, fill="none"), svg.line((-8, -8), (8, 8)), svg.line((-8, 8), (8, -8))]
    return Label(svg.group(strokes, stroke="#000", stroke_width=0.6), 16, 16)


def _measuring_bars(units: Units) -> str:
    """One each way, because a printer can stretch the paper along its feed alone."""
    blocks, block, words = (5, INCH, "5 in") if units.imperial else (15, 10.0, "150 mm")
    length = block * POINTS_PER_MM
    bar = svg.polygon(rectangle(0, 0, blocks * length, 1.5)) + "".join(
        svg.polygon(rectangle(n * length, 0, (n + 1) * length, 6)) for n in range(0, blocks, 2)
    )
    whole = Label(bar + svg.text(f"must measure {words}", (blocks * length + 5, 3), 8.0, True, anchor="start"), 0, 0)
    return whole.at((_BARS, 4)) + whole.at((4, HEIGHT - 1), -90)
