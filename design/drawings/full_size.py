"""Full-size joint templates, to lay on the wood. One too large for a page comes in parts with match marks."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, pairwise, product
from typing import NamedTuple

from design.core.geometry import Point, area, dot, extent, left_of, minus, shared_edges, step
from design.core.units import INCH

from . import parts, svg
from .alike import alike_joints, typical
from .canvas import PAPER, POINTS_PER_MM, Data
from .figures import Units
from .joint_detail import teeth_label
from .labels import Label, Placer, Spot
from .packing import Size, packed
from .setting_out import pieces_at
from .stationery import LETTER, Paper
from .windows import areas_within, closed, inset, lines_within, points_inside, rectangle

# All in points of paper.
_HEIGHT_ON_LETTER = 716.0
_BARS = 17.0  # the strip that each measuring bar takes, at the top and the left
# Wood shown round the plate, to line the template up by; less of it, if that saves paper.
_SURROUNDS = 8 * POINTS_PER_MM, 5 * POINTS_PER_MM
_LAP = 5 * POINTS_PER_MM  # each part runs this far past a seam
_LEAST_PART = 60 * POINTS_PER_MM
_GAP = 4.0
_SHADING = 6.0  # inside each edge of wood; filling it all would waste toner


class Tile(NamedTuple):
    template: "Template"
    xs: Point  # from seam to seam
    ys: Point
    part: str

    @property
    def box(self) -> svg.Box:
        (left, right), (top, bottom) = _lapped(self.xs, self.template.xs), _lapped(self.ys, self.template.ys)
        return left, top, right, bottom

    @property
    def size(self) -> Size:
        left, top, right, bottom = self.box
        return right - left, bottom - top


def page_size(paper: Paper) -> Size:
    return paper.measure, _HEIGHT_ON_LETTER + math.floor(paper.extra_height)


def room_on(paper: Paper) -> Size:
    width, height = page_size(paper)
    return width - _BARS - 1, height - _BARS - 1


def template_pages(result: Data, mark: str, units: Units, paper: Paper = LETTER) -> list[str]:
    groups, (width, height) = alike_joints(result), page_size(paper)
    choices = (
        [tile for group in groups for tile in Template(result, typical(group), surround, len(group) > 1, paper).tiles()]
        for surround in _SURROUNDS
    )
    layouts = ((tiles, packed([tile.size for tile in tiles], room_on(paper), _GAP)) for tiles in choices)
    tiles, layout = min(layouts, key=lambda each: (len(each[1]), len(each[0])))
    pages: list[str] = []
    for places in sorted(layout, key=min):
        drawn = [_measuring_bars(units, height)]
        for item, x, y, turned in places:
            tile = tiles[item]
            corner = x + _BARS, y + _BARS + (tile.size[0] if turned else 0)
            drawn.append(Label(draw_tile(tile, mark), *tile.size).at(corner, -90 if turned else 0))
        pages.append(svg.document(drawn, (0, 0, width, height)))
    return pages


class Template:
    """A joint seen from the front, turned by the least that squares its plate with the paper."""

    def __init__(self, result: Data, joint: Data, surround: float, shared: bool = False, paper: Paper = LETTER) -> None:
        plate = joint["plate"]
        turn = (plate["angle"] + 45) % 90 - 45
        level = math.cos(math.radians(turn)), math.sin(math.radians(turn))

        def on_paper(point: Point) -> Point:
            offset = minus(point, plate["centre"])
            return dot(offset, level) * POINTS_PER_MM, -dot(offset, left_of(level)) * POINTS_PER_MM

        self.name = f"{joint['id']} {plate['size']}"
        self.remark = "typical" if shared else "top and bottom faces" if joint["face"] == "wide" else ""
        self.contacts, self.slots = joint["contacts"], plate["angle"] - turn
        self.plate, self.datum = tuple(map(on_paper, parts.plate_outline(plate))), on_paper(plate["datum"])
        self.wood = [tuple(map(on_paper, piece["outline"])) for piece in pieces_at(result, joint)]
        self.landmarks = [self.datum]
        if joint["kind"] in ("web", "stud") and len(self.wood) == 2:
            # A small plate on a lone web could hide both of the web's sides, and leave nothing to line up by.
            self.landmarks += [end for cut in shared_edges(self.wood[1], self.wood[0]) for end in cut]
        divisions = self._divisions(surround, room_on(paper))
        self.xs, self.ys = min(divisions, key=lambda lines: (len(lines[0]) - 1) * (len(lines[1]) - 1))

    def tiles(self) -> list[Tile]:
        cells = list(product(pairwise(self.ys), pairwise(self.xs)))
        return [
            Tile(self, xs, ys, f"part {n} of {len(cells)}" if len(cells) > 1 else "")
            for n, (ys, xs) in enumerate(cells, 1)
        ]

    def _divisions(self, surround: float, room: Size) -> Iterator[tuple[list[float], list[float]]]:
        """The best first: with the landmarks in view, and the plate's long way down the page."""
        for landmarks in (self.landmarks, [self.datum], [(0.0, 0.0)]):
            wide, high = (self._span(way, surround, landmarks) for way in ((1, 0), (0, 1)))
            for across, down in sorted((room, room[::-1]), reverse=wide[1] - wide[0] > high[1] - high[0]):
                yield _seams(*wide, across), _seams(*high, down)

    def _span(self, way: Point, surround: float, landmarks: Sequence[Point]) -> tuple[float, float]:
        (start, end), (first, last) = extent(self.plate, way), extent(landmarks, way)
        return min(start - surround, first - _LAP), max(end + surround, last + _LAP)


def draw_tile(tile: Tile, mark: str) -> str:
    """With its top left corner at the origin."""
    template, (left, top, right, bottom) = tile.template, tile.box
    window, placer = rectangle(*tile.box), Placer(PAPER.text)
    wood = [line for outline in template.wood for line in lines_within(closed(outline), window)]
    rims = (rim for outline in template.wood for rim in inset(outline, _SHADING / 2))
    shading = [line for rim in rims for line in lines_within(rim, window)]
    plate = lines_within(closed(template.plate), window)
    for side in chain.from_iterable(map(pairwise, (closed(window), *wood, *plate))):
        placer.keep_off(side)
    drawn = [
        svg.group((svg.line(*line) for line in shading), stroke="#ddd", stroke_width=_SHADING),
        svg.group((svg.line(*line) for line in wood), stroke="#000", stroke_width=0.6),
        svg.group((svg.line(*line) for line in plate), stroke="#000", stroke_width=1.5),
        svg.polygon(window, fill="none", stroke="#777", stroke_width=0.3),
        *_match_marks(tile, placer),
    ]
    if left < template.datum[0] < right and top < template.datum[1] < bottom:
        drawn.append(_marked(placer, parts.datum_mark(PAPER.text, 3.5), template.datum))
    drawn += _teeth(tile, placer)
    title = Label.of(template.name, 11.0, bold=True)
    remark = ", ".join(filter(None, (template.remark, tile.part)))
    for label in (title.before(Label.of(remark, 8.0), 4) if remark else title, Label.of(mark, 6.5)):
        drawn.append(placer.place(label, _corner_first(label, tile)))
    arrow = Label.of("slots", 7.0).above(parts.slots_arrow(PAPER.text, template.slots, 36), 1.5)
    drawn += (placer.place(arrow, map(Spot, points_inside(steel, 4))) for steel in areas_within(template.plate, window))
    return Label("".join(drawn), *tile.size).at((-left, -top))


def _teeth(tile: Tile, placer: Placer) -> Iterator[str]:
    """On each piece. Where little of one shows, it gets a leader, unless another part has more of it."""
    window = rectangle(*tile.box)
    for outline, contact in zip(tile.template.wood, tile.template.contacts, strict=True):
        whole = areas_within(outline, tile.template.plate)
        for covered in [part for each in whole for part in areas_within(each, window)][:1]:
            label, middle = teeth_label(contact, 9.0), next(points_inside(covered, 4), covered[0])
            spots = [map(Spot, points_inside(seen, 4, middle)) for seen in areas_within(outline, window)]
            if abs(area(covered)) * len(tile.template.tiles()) >= abs(area(whole[0])) - 1:
                spots.append(map(partial(Spot, leader_to=middle), points_inside(window, 4, middle)))
            yield placer.place(label, chain(*spots))


def _match_marks(tile: Tile, placer: Placer) -> Iterator[str]:
    """A dashed seam with two targets on it, which fall at the same places on the part next door."""
    template, xs, ys, _ = tile
    seams = [((x, ys[0]), (x, ys[1])) for x in xs if x in template.xs[1:-1]]
    seams += [((xs[0], y), (xs[1], y)) for y in ys if y in template.ys[1:-1]]
    for start, end in seams:
        placer.keep_off((start, end))
        yield svg.line(start, end, stroke="#000", stroke_width=0.4, stroke_dasharray="6 3")
        for share in (0.2, 0.8):
            yield _marked(placer, _target(), step(start, minus(end, start), share))


def _corner_first(label: Label, tile: Tile) -> Iterator[Spot]:
    """In reading order from the top left, inside the seams; turned, if it fits nowhere level."""
    (left, right), (top, bottom) = tile.xs, tile.ys
    for angle, (width, height) in ((0, (label.width, label.height)), (-90, (label.height, label.width))):
        xs = range(math.ceil(left + width / 2 + 3), math.floor(right - width / 2), 6)
        ys = range(math.ceil(top + height / 2 + 2), math.floor(bottom - height / 2), 4)
        yield from (Spot((float(x), float(y)), angle) for y in ys for x in xs)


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


def _measuring_bars(units: Units, height: float) -> str:
    """One each way, because a printer can stretch the paper along its feed alone."""
    blocks, block, words = (5, INCH, "5 in") if units.imperial else (15, 10.0, "150 mm")
    length = block * POINTS_PER_MM
    bar = svg.polygon(rectangle(0, 0, blocks * length, 1.5)) + "".join(
        svg.polygon(rectangle(n * length, 0, (n + 1) * length, 6)) for n in range(0, blocks, 2)
    )
    whole = Label(bar + svg.text(f"must measure {words}", (blocks * length + 5, 3), 8.0, True, anchor="start"), 0, 0)
    note = svg.text("Front face. Print at 100%. Join parts at their targets.", size=7.0, anchor="end")
    return whole.at((_BARS, 4)) + whole.at((4, height - 1), -90) + Label(note, 0, 0).at((7, _BARS), -90)
