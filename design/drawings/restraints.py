"""What holds a truss out of its plane: lateral braces and T-braces on webs, and purlins or braces on chords."""

import math
from collections.abc import Iterator

from design.core.geometry import Point, Segment, heading, left_of, minus, point_at, step

from . import parts, svg
from .canvas import Canvas, Data, slopes_of
from .labels import Label
from .windows import rectangle

PURLIN_SPACING = 610.0  # on a level stretch under a pitched roof
_PURLIN, _LEAST_PURLIN = (89.0, 38.0), (2.6, 1.6)  # in mm of truss, and in points


def brace_mark(ink: str) -> Label:
    a, b, c, d = corners = rectangle(-2.8, -2.8, 2.8, 2.8)
    drawn = [svg.polygon(corners, fill="#fff"), svg.line(a, c), svg.line(b, d)]
    return Label(svg.group(drawn, stroke=ink, stroke_width=0.7), 5.6, 5.6)


def t_brace_mark(ink: str) -> Label:
    letter = svg.group([svg.line((-1.9, -1.5), (1.9, -1.5)), svg.line((0, -1.5), (0, 2.2))], stroke_width=1.0)
    return Label(svg.group([svg.circle((0, 0), 3.2, fill="#fff"), letter], stroke=ink, stroke_width=0.55), 6.8, 6.8)


def purlin_mark(ink: str) -> Label:
    return Label(svg.polygon(rectangle(-2.2, -1.1, 2.2, 1.1), fill=ink), 4.4, 2.2)


def key(result: Data, ink: str) -> list[tuple[Label, str]]:
    marks = (
        (brace_points(result), brace_mark(ink), "lateral brace"),
        (t_brace_points(result), t_brace_mark(ink), "T-brace"),
        (purlins(result), purlin_mark(ink), "purlin or chord brace"),
    )
    return [(mark, meaning) for used, mark, meaning in marks if used]


def draw_restraints(canvas: Canvas, result: Data) -> str:
    ink = canvas.inks.text
    drawn = [parts.draw_mark(canvas, brace_mark(ink), at) for at in brace_points(result)]
    drawn += [parts.draw_mark(canvas, t_brace_mark(ink), at) for at in t_brace_points(result)]
    wide, high = (max(size, least / canvas.scale) for size, least in zip(_PURLIN, _LEAST_PURLIN, strict=True))
    for at, outward in purlins(result):
        sides = ((-0.5, 0), (0.5, 0), (0.5, 1), (-0.5, 1))
        corners = (step(step(at, left_of(outward), along * wide), outward, out * high) for along, out in sides)
        drawn.append(svg.polygon(canvas.occupy(corners), fill=ink))
    return svg.group(drawn)


def brace_points(result: Data) -> list[Point]:
    return [at for member in result["members"] for at in _evenly_along(result, member, member["braces"])]


def t_brace_points(result: Data) -> list[Point]:
    return [at for member in result["members"] if member["t_brace"] for at in _evenly_along(result, member, 1)]


def purlins(result: Data) -> list[tuple[Point, Point]]:
    """Each with the way out from its chord. They are spread evenly, no further apart than the design allows."""
    found: dict[Point, Point] = {}
    for role, (start, end), spacing in _held_stretches(result):
        outward = left_of(heading(start, end) if role == "top" else heading(end, start))
        gaps = math.ceil(math.dist(start, end) / spacing - 1e-6)
        for at in (step(start, minus(end, start), n / gaps) for n in range(gaps + 1)):
            # A wall holds a bottom chord that sits on it.
            if role == "top" or not any(_is_on(bearing, at[0]) for bearing in result["bearings"]):
                found.setdefault((round(at[0], 1), round(at[1], 1)), outward)
    return list(found.items())


def _held_stretches(result: Data) -> Iterator[tuple[str, Segment, float]]:
    outline, spacings = result["outline"], result["basis"]["bracing"]
    for role in ("top", "bottom"):
        if spacings[role]:
            yield from ((role, segment, spacings[role]) for segment in slopes_of(outline[role]))
    if outline["purlined"] and not spacings["top"]:
        start, end = (point_at(outline["top"], x) for x in outline["purlined"])
        yield "top", (start, end), PURLIN_SPACING


def _is_on(bearing: Data, x: float) -> bool:
    return bool(bearing["chord"] == "bottom" and -1 <= x - bearing["from"] <= bearing["width"] + 1)


def _evenly_along(result: Data, member: Data, count: int) -> list[Point]:
    if not count:
        return []
    start, end = parts.centre_line(next(piece for piece in result["pieces"] if piece["id"] == member["pieces"][0]))
    return [step(start, minus(end, start), n / (count + 1)) for n in range(1, count + 1)]
