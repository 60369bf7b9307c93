"""The placement plan in SVG, for the screen and for paper."""

import math
from collections.abc import Iterator
from html import escape
from itertools import groupby, pairwise
from typing import NamedTuple

from django.utils.safestring import SafeString

from design.core.geometry import Point, degrees_of, midpoint, step
from design.layout.plan import DimensionLine, Plan, PlanBlock, PlanTruss

from . import svg
from .canvas import PAPER, SCREEN, Canvas
from .figures import Units, trimmed
from .labels import Label, Spot, around

FIRST_TIER, TIER = 26.0, 15.0  # the first leaves room for a short jack's mark at its tail
MARGIN = FIRST_TIER + 2 * TIER + 10  # for the dimensions, on each side
SIZE = 7.0
LONGEST_MARK = 14
# Each state but a pass has a sign as well as a colour.
_PENDING, _TROUBLE = ("#8a96a3", ""), ("#b02a22", " ×")
_STATES = {"pass": ("#1c6b3f", ""), "queued": _PENDING, "laid": ("#1b5a8a", ""), "other": _PENDING}


class Drawn(NamedTuple):
    markup: SafeString
    width: float
    height: float
    left_out: int  # labels that found no room


def _scale(plan: Plan, width: float, height: float) -> float:
    left, front, right, back = plan.bounds
    return min((width - 2 * MARGIN) / (right - left), (height - 2 * MARGIN) / (back - front))


def draw_plan(plan: Plan, width: float, height: float, *, imperial: bool = False, paper: bool = False) -> Drawn:
    """On screen each truss is a link, coloured by its state."""
    canvas, units = Canvas(_scale(plan, width, height), PAPER if paper else SCREEN), Units(imperial)
    trusses = [truss for block in plan.blocks for truss in block.trusses]
    parts = [part for block in plan.blocks for part in _building(canvas, block)]
    lines = [line for block in plan.blocks for line in block.dimensions]
    parts += [_rule(canvas, line) for line in lines]
    # One truss of each mark is named before any is named twice.
    firsts = {truss.marked: truss for truss in reversed(trusses)}
    in_turn = sorted(trusses, key=lambda truss: firsts[truss.marked] is not truss)
    names = {id(truss): _name(canvas, truss, paper) for truss in in_turn}
    parts += [_linked(truss, _body(canvas, truss, paper), paper) for truss in trusses]
    parts += [_linked(truss, names[id(truss)], paper, focus=False) for truss in trusses if names[id(truss)]]
    parts += [figure for line in lines for figure in _figures(canvas, line, units)]
    if len(plan.blocks) > 1:
        parts += [_block_name(canvas, block) for block in plan.blocks]
    for block in plan.blocks:
        canvas.occupy(block.edge)
    left, top, right, bottom = box = canvas.box(4)
    markup = svg.document(parts, box, class_="plan", role="group", aria_label="Placement plan")
    return Drawn(markup, right - left, bottom - top, canvas.placer.left_out)


def _building(canvas: Canvas, block: PlanBlock) -> Iterator[str]:
    ink = canvas.inks.faint
    yield svg.polygon(canvas.points(block.outside), fill="#e3e6e9", stroke=ink, stroke_width=0.4)
    for room in block.rooms:
        yield svg.polygon(canvas.points(room), fill="#fff", stroke=ink, stroke_width=0.4)
    yield svg.polygon(canvas.points(block.edge), fill="none", stroke=ink, stroke_width=0.6)
    for crease in block.creases:
        yield svg.line(*canvas.points(crease), stroke=ink, stroke_width=0.6, stroke_dasharray="5 2")


def _look(truss: PlanTruss, paper: bool) -> tuple[str, str]:
    colour, sign = _STATES.get(truss.marked.state, _TROUBLE)
    return "#000" if paper else colour, sign


def _body(canvas: Canvas, truss: PlanTruss, paper: bool) -> str:
    colour, solid = _look(truss, paper)[0], truss.role.endswith("girder")
    dashes = "3 2" if truss.marked.state in ("queued", "missing") and not paper else None
    shape = svg.polygon(
        canvas.points(truss.outline),
        fill=colour if solid else "#fff",
        stroke=colour,
        stroke_width=1.3 if solid else 0.3 if paper else 0.5,
        stroke_dasharray=dashes,
        class_="lumber",
    )
    if paper:
        return shape
    reach = truss.spacing * canvas.scale * (0.45 if truss.role == "corner_girder" else 0.9)
    return svg.line(*canvas.points((truss.start, truss.end)), stroke="transparent", stroke_width=reach) + shape


def _linked(truss: PlanTruss, content: str, paper: bool, focus: bool = True) -> str:
    marked = truss.marked
    if paper or not marked.url:
        return content
    title = svg.element("title", escape(f"{marked.mark}: {marked.words}"))
    quiet = {} if focus else {"tabindex": -1, "aria_hidden": "true"}
    return svg.element("a", title + content, href=marked.url, data_state=marked.state, **quiet)


def _name(canvas: Canvas, truss: PlanTruss, paper: bool) -> str:
    colour, sign = _look(truss, paper)
    mark, plies = truss.marked.mark, truss.marked.plies
    mark = mark if len(mark) <= LONGEST_MARK else f"{mark[: LONGEST_MARK - 1]}…"
    words = f"{mark}{f' ({plies} ply)' if plies > 1 else ''}{sign}"
    label = Label.of(words, SIZE, bold=truss.role.endswith("girder") or bool(sign), fill=colour).on_ground("#fff")
    start, end = canvas.points((truss.start, truss.end))
    along, length = _direction(start, end), math.dist(start, end)
    # Off the middle, where the ridge is drawn and where a girder's jacks meet it.
    shares: tuple[float, ...] = (0.5, 0.3, 0.7) if "jack" in truss.role else (0.62, 0.4, 0.8, 0.22, 0.5)
    if truss.role == "hip_girder":
        shares = (0.84, 0.16, *shares)
    runs = [share * length for share in shares if label.width <= 2 * min(share, 1 - share) * length + 3]
    runs += [-label.width / 2 - 2, length / 2]
    spots = [Spot(step(start, along, run), _upright(along)) for run in runs]
    return canvas.placer.place(label, spots)


def _rule(canvas: Canvas, line: DimensionLine) -> str:
    out, ticks = _outward(line), _ticks(canvas, line)
    along = _direction(ticks[0], ticks[-1])
    slash = (along[0] + out[0], along[1] + out[1])
    canvas.placer.keep_off([ticks[0], ticks[-1]])
    parts = [svg.line(ticks[0], ticks[-1])]
    for tick in [ticks[0], *(run[-1][1] for run in _runs(canvas, line))]:
        witness = step(tick, out, -4), step(tick, out, 1)
        canvas.placer.keep_off(witness)
        parts += [svg.line(*witness), svg.line(step(tick, slash, -1.4), step(tick, slash, 1.4))]
    return svg.group(parts, stroke=canvas.inks.text, stroke_width=0.35)


def _runs(canvas: Canvas, line: DimensionLine) -> list[list[tuple[Point, Point]]]:
    """Neighbouring bays of one size share a figure."""
    bays = pairwise(_ticks(canvas, line))
    return [list(run) for _size, run in groupby(bays, key=lambda bay: round(math.dist(*bay) / canvas.scale, 1))]


def _figures(canvas: Canvas, line: DimensionLine, units: Units) -> Iterator[str]:
    out = _outward(line)
    for run in sorted(_runs(canvas, line), key=lambda run: -math.dist(run[0][0], run[-1][1])):
        (start, first), end = run[0], run[-1][1]
        bay, along = math.dist(start, first) / canvas.scale, _direction(start, end)
        # A rounded bay would add up to an error along the wall.
        size = trimmed(bay, 1) if len(run) > 1 and not units.imperial else units.length(bay)
        label = Label.of(f"{len(run)} × {size}" if len(run) > 1 else size, SIZE, fill=canvas.inks.text)
        middle, angle = midpoint(start, end), _upright(along)
        slides = (0.0, -0.35, 0.35, -0.7, 0.7)
        spots = [
            Spot(step(step(middle, out, side * 6), along, slide * label.width), angle)
            for slide in slides
            for side in (1, -1)
        ]
        yield canvas.placer.place(label, [*spots, *around(label, middle, out, near=0)])


def _block_name(canvas: Canvas, block: PlanBlock) -> str:
    name = block.name if len(block.name) <= 24 else f"{block.name[:23]}…"
    label = Label.of(name, SIZE + 2, bold=True, fill=canvas.inks.text).on_ground("#fff")
    centre = canvas.point(midpoint(block.outside[0], block.outside[2]))
    return canvas.placer.place(label, [Spot(centre), *around(label, centre, (0.0, 1.0), near=math.inf)])


def _ticks(canvas: Canvas, line: DimensionLine) -> list[Point]:
    return [step(tick, _outward(line), FIRST_TIER + TIER * line.tier) for tick in canvas.points(line.ticks)]


def _outward(line: DimensionLine) -> Point:
    return line.outward[0], -line.outward[1]


def _direction(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _upright(along: Point) -> float:
    return (degrees_of(along) + 90.5) % 180 - 90.5
