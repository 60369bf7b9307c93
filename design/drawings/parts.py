"""The things on a truss: lumber, bearings, plates, braces and point loads."""

import math

from design.core.geometry import Point, Polygon, Segment, dot, extent, left_of, point_at, scaled, step

from . import svg
from .canvas import Canvas, Data, polygon_of
from .labels import Label

BEARING_HEIGHT = 7.0
ARROW_LENGTH = 15.0


def centre_line(piece: Data) -> Segment:
    outline, grain = polygon_of(piece["outline"]), (piece["grain"][0], piece["grain"][1])
    across = left_of(grain)
    middle = scaled(across, sum(extent(outline, across)) / 2)
    start, end = extent(outline, grain)
    return step(middle, grain, start), step(middle, grain, end)


def slot_direction(plate: Data) -> Point:
    return math.cos(math.radians(plate["angle"])), math.sin(math.radians(plate["angle"]))


def on_plate(plate: Data, along: float, across: float) -> Point:
    slots = slot_direction(plate)
    return step(step(plate["centre"], slots, along), left_of(slots), across)


def plate_outline(plate: Data) -> Polygon:
    corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return tuple(on_plate(plate, a * plate["length"] / 2, b * plate["width"] / 2) for a, b in corners)


def draw_lumber(canvas: Canvas, truss: Data) -> str:
    inks = canvas.inks
    pieces = (
        svg.polygon(canvas.occupy(piece["outline"]), fill=inks.web if piece["role"] == "web" else inks.chord)
        for piece in truss["pieces"]
    )
    return svg.group(pieces, stroke=inks.edge, stroke_width=0.55)


def bearing_outline(canvas: Canvas, truss: Data, bearing: Data) -> Polygon:
    """In mm. Its top follows the chord, which may slope."""
    underside, floor = truss["outline"]["bottom"], -BEARING_HEIGHT / canvas.scale
    left, right = (point_at(underside, x) for x in (bearing["from"], bearing["from"] + bearing["width"]))
    floor += min(left[1], right[1])
    return (left[0], floor), (right[0], floor), right, left


def draw_bearing(canvas: Canvas, truss: Data, bearing: Data) -> str:
    a, b, c, d = corners = canvas.occupy(bearing_outline(canvas, truss, bearing))
    parts = [svg.polygon(corners, fill=canvas.inks.bearing), svg.line(a, c), svg.line(b, d)]
    return svg.group(parts, stroke=canvas.inks.text, stroke_width=0.45)


def draw_plate(canvas: Canvas, plate: Data) -> str:
    """See-through, so that the cuts under it show; with slots where there is room for them."""
    inks = canvas.inks
    parts = [svg.polygon(canvas.occupy(plate_outline(plate)), fill=inks.plate, fill_opacity=inks.plate_opacity)]
    rows = min(int(plate["width"] * canvas.scale / 3), round(plate["width"] / 12.7))
    for row in range(1, rows if rows > 2 else 0):
        ends = (on_plate(plate, end * plate["length"], (row / rows - 0.5) * plate["width"]) for end in (-0.36, 0.36))
        parts.append(svg.line(*canvas.points(ends), stroke_width=0.25))
    return svg.group(parts, stroke=canvas.inks.text, stroke_width=0.45)


def datum_mark(ink: str, radius: float = 1.35) -> Label:
    return Label(svg.circle((0, 0), radius, fill=ink, stroke="#fff", stroke_width=radius / 6), 2 * radius, 2 * radius)


def jig_mark(ink: str) -> Label:
    return Label(svg.circle((0, 0), 1.6, fill="#fff", stroke=ink, stroke_width=0.7), 3.9, 3.9)


def slots_arrow(ink: str, angle: float, length: float) -> Label:
    """A double arrow, at an angle anticlockwise on the paper."""
    half, head = length / 2, min(7.0, length / 4)
    heads = (
        svg.polygon([(end * half, 0), (end * (half - head), head / 2.6), (end * (half - head), -head / 2.6)], fill=ink)
        for end in (-1, 1)
    )
    shaft = svg.line((head - half, 0), (half - head, 0), stroke=ink, stroke_width=0.8)
    across, up = (length * abs(part(math.radians(angle))) for part in (math.cos, math.sin))
    arrow = svg.group([shaft, *heads], transform=f"rotate({svg.number(-angle)})")
    return Label(arrow, max(across, head), max(up, head))


def slots_mark(ink: str, angle: float) -> Label:
    strokes = (svg.line((-2.7, y), (2.7, y)) for y in (-1.0, 1.0))
    return Label(svg.group(strokes, stroke=ink, stroke_width=0.55, transform=f"rotate({svg.number(-angle)})"), 6, 6)


def brace_mark(ink: str) -> Label:
    a, b, c, d = corners = _square((0, 0), 2.8)
    parts = [svg.polygon(corners, fill="#fff"), svg.line(a, c), svg.line(b, d)]
    return Label(svg.group(parts, stroke=ink, stroke_width=0.7), 5.6, 5.6)


def draw_mark(canvas: Canvas, mark: Label, at: Point) -> str:
    centre = canvas.point(at)
    canvas.placer.keep_off(_square(centre, mark.width / 2))
    return mark.at(centre)


def brace_points(result: Data) -> list[Point]:
    pieces, points = {piece["id"]: piece for piece in result["pieces"]}, []
    for member in result["members"]:
        piece, count = pieces[member["pieces"][0]], member["braces"]
        start, _ = centre_line(piece)
        points += [step(start, piece["grain"], piece["length"] * n / (count + 1)) for n in range(1, count + 1)]
    return points


def draw_braces(canvas: Canvas, result: Data) -> str:
    return svg.group(draw_mark(canvas, brace_mark(canvas.inks.text), at) for at in brace_points(result))


def load_arrow(canvas: Canvas, result: Data, load: Data) -> Segment:
    """On paper, from the end at the chord to the free end."""
    x, y = canvas.point(point_at(result["outline"][load["chord"]], load["at"]))
    outward = -1 if load["chord"] == "top" else 1
    return (x, y + outward), (x, y + outward * ARROW_LENGTH)


def draw_point_load(canvas: Canvas, result: Data, load: Data) -> str:
    upward = sum(load.get(kind) or 0 for kind in ("dead", "snow", "live")) < 0
    way = (0.0, -1.0 if upward else 1.0)
    tail, tip = sorted(load_arrow(canvas, result, load), key=lambda end: dot(end, way))
    x, y = neck = step(tip, way, -4.5)
    canvas.placer.keep_off([(x - 1.8, tail[1]), (x + 1.8, tail[1]), (x + 1.8, tip[1]), (x - 1.8, tip[1])])
    shaft = svg.line(tail, neck, stroke=canvas.inks.text, stroke_width=0.9)
    return shaft + svg.polygon([tip, (x - 1.8, y), (x + 1.8, y)], fill=canvas.inks.text)


def _square(centre: Point, half: float) -> Polygon:
    x, y = centre
    return (x - half, y - half), (x + half, y - half), (x + half, y + half), (x - half, y + half)
