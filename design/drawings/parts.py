"""The things on a truss: its lumber and plates, and the marks that go with them."""

import math

from design.core.geometry import Point, Polygon, Segment, dot, extent, left_of, scaled, step

from . import svg
from .canvas import Canvas, Data, polygon_of
from .labels import Label
from .names import CHORDS


def centre_line(piece: Data) -> Segment:
    outline, grain = polygon_of(piece["outline"]), (piece["grain"][0], piece["grain"][1])
    across = left_of(grain)
    middle = scaled(across, sum(extent(outline, across)) / 2)
    start, end = extent(outline, grain)
    return step(middle, grain, start), step(middle, grain, end)


def is_upright(piece: Data) -> bool:
    return bool(abs(piece["grain"][0]) < 0.01)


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
    fills = dict.fromkeys(CHORDS, inks.chord) | {"stud": inks.stud}
    pieces = (
        svg.polygon(canvas.occupy(piece["outline"]), fill=fills.get(piece["role"], inks.web))
        for piece in truss["pieces"]
    )
    return svg.group(pieces, stroke=inks.edge, stroke_width=0.55)


def draw_plate(canvas: Canvas, plate: Data) -> str:
    """See-through, so that the cuts under it show; with slots where there is room for them."""
    inks = canvas.inks
    parts = [svg.polygon(canvas.occupy(plate_outline(plate)), fill=inks.plate, fill_opacity=inks.plate_opacity)]
    rows = min(int(plate["width"] * canvas.scale / 3), round(plate["width"] / 12.7))
    for row in range(1, rows if rows > 2 else 0):
        ends = (on_plate(plate, end * plate["length"], (row / rows - 0.5) * plate["width"]) for end in (-0.36, 0.36))
        parts.append(svg.line(*canvas.points(ends), stroke_width=0.25))
    return svg.group(parts, stroke=canvas.inks.text, stroke_width=0.45)


def edge_on(truss: Data, joint: Data) -> list[Polygon]:
    """A pair of plates on the top and bottom faces of a chord on flat is seen as two lines."""
    chord = next(piece for piece in truss["pieces"] if piece["id"] == joint["contacts"][0]["piece"])
    grain, outline = chord["grain"], plate_outline(joint["plate"])
    return [
        tuple(step(scaled(grain, along), left_of(grain), edge) for along in extent(outline, grain))
        for edge in extent(chord["outline"], left_of(grain))
    ]


def draw_plates(canvas: Canvas, truss: Data) -> str:
    drawn = []
    for joint in truss.get("joints", ()):
        if joint["face"] != "wide":
            drawn.append(draw_plate(canvas, joint["plate"]))
            continue
        for ends in edge_on(truss, joint):
            drawn.append(svg.line(*canvas.occupy(ends), stroke=canvas.inks.text, stroke_width=1.5))
    return svg.group(drawn)


def datum_in_elevation(truss: Data, joint: Data) -> Point:
    """That of a plate on a wide face is given on the face laid flat, and so is brought back to the chord's edge."""
    x, y = joint["plate"]["datum"]
    if joint["face"] != "wide":
        return x, y
    chord = next(piece for piece in truss["pieces"] if piece["id"] == joint["contacts"][0]["piece"])
    across = left_of(chord["grain"])
    (low, high), place = extent(chord["outline"], across), dot((x, y), across)
    return step((x, y), across, min(max(place, low), high) - place)


def draw_datums(canvas: Canvas, result: Data) -> str:
    mark = datum_mark(canvas.inks.text)
    return svg.group(draw_mark(canvas, mark, datum_in_elevation(result, joint)) for joint in result["joints"])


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


def draw_mark(canvas: Canvas, mark: Label, at: Point) -> str:
    centre = canvas.point(at)
    canvas.placer.keep_off(_square(centre, mark.width / 2))
    return mark.at(centre)


def _square(centre: Point, half: float) -> Polygon:
    x, y = centre
    return (x - half, y - half), (x + half, y - half), (x + half, y + half), (x - half, y + half)
