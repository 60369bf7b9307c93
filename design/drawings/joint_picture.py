"""One joint, enlarged: its plate, the areas in which teeth count, and its datum."""

import math
from collections.abc import Iterator

from design.core.geometry import HalfPlane, Point, Polygon, clipped, dot, edges, extent, heading, step

from . import parts, svg
from .canvas import SCREEN, Canvas, Data, polygon_of
from .labels import Label, Spot, around
from .setting_out import pieces_at

WIDTH, HEIGHT = 240, 160
_SURROUND = 2.1  # the window's size, in plates
_FROM_THE_EDGE = 34
_SLOT_PITCH = (25.4, 12.7)  # along and across; only a sign of their direction, as makers' patterns differ


def joint_picture(result: Data, joint: Data) -> str:
    plate, outline = joint["plate"], parts.plate_outline(joint["plate"])
    (left, right), (low, high) = (extent([*outline, plate["datum"]], way) for way in ((1, 0), (0, 1)))
    scale = min(WIDTH / max(right - left, 140), HEIGHT / max(high - low, 120)) / _SURROUND
    canvas, (x, y) = Canvas(scale, SCREEN), ((left + right) / 2, (low + high) / 2)
    across, up = WIDTH / scale / 2, HEIGHT / scale / 2
    window = _planes(((x - across, y - up), (x + across, y - up), (x + across, y + up), (x - across, y + up)))
    seen = {
        piece["id"]: {**piece, "outline": part}
        for piece in (pieces_at(result, joint) if joint["face"] == "wide" else result["pieces"])
        if (part := clipped(polygon_of(piece["outline"]), *window))
    }
    areas = [
        svg.polygon(canvas.points(part))
        for contact in joint["contacts"]
        for effective in contact["effective"]
        if (part := clipped(polygon_of(effective), *_planes(outline)))
    ]
    wood = parts.draw_lumber(Canvas(scale, SCREEN), {"pieces": seen.values()})
    cuts = [svg.polygon(canvas.points(piece["outline"])) for piece in seen.values()]
    drawn = [
        wood,
        svg.polygon(canvas.occupy(outline), fill="#dfe5ea", fill_opacity=0.75, stroke=SCREEN.text, stroke_width=0.8),
        svg.group(areas, fill="#3d8bc4", fill_opacity=0.55),
        svg.group(cuts, fill="none", stroke=SCREEN.edge, stroke_width=0.55),
        svg.group(_slots(canvas, plate), stroke=SCREEN.text, stroke_opacity=0.4, stroke_width=0.8),
        parts.draw_mark(canvas, parts.datum_mark("#b02a22", 3.0), plate["datum"]),
    ]
    (box_left, box_top), (box_right, box_bottom) = canvas.points(((x - across, y + up), (x + across, y - up)))
    for side in edges(((box_left, box_top), (box_right, box_top), (box_right, box_bottom), (box_left, box_bottom))):
        canvas.placer.keep_off(side)
    # At a heel, the top chord is labelled inside the span and not on its overhang.
    inward = 1 if x < result["outline"]["span"] / 2 else -1
    start = step(canvas.point(plate["centre"]), (inward, 0), -WIDTH / 6 if joint["kind"] == "heel" else 0)
    drawn += [_teeth(canvas, start, seen[contact["piece"]], contact) for contact in joint["contacts"]]
    # Half a line's width is trimmed, to hide the edges that the window cut.
    box = box_left + 0.5, box_top + 0.5, box_right - 0.5, box_bottom - 0.5
    return svg.document(drawn, box, role="img", aria_label=f"{joint['id']} {plate['size']}", fill=SCREEN.text)


def _planes(polygon: Polygon) -> list[HalfPlane]:
    return [HalfPlane.left_of_line(start, end) for start, end in edges(polygon)]


def _slots(canvas: Canvas, plate: Data) -> Iterator[str]:
    columns, rows = (
        max(1, round(plate[side] / pitch)) for side, pitch in zip(("length", "width"), _SLOT_PITCH, strict=True)
    )
    dash = plate["length"] / columns * canvas.scale / 2
    for row in range(rows):
        across, half = ((row + 0.5) / rows - 0.5) * plate["width"], plate["length"] * (0.5 - 0.25 / columns)
        ends = canvas.points(parts.on_plate(plate, along, across) for along in (-half, half))
        yield svg.line(*ends, stroke_dasharray=svg.number(dash))


def _teeth(canvas: Canvas, start: Point, piece: Data, contact: Data) -> str:
    """Written on the piece itself, where it comes out from under the plate."""
    short = contact["teeth_provided"] < contact["teeth_required"]
    count = f"{contact['teeth_required']} / {contact['teeth_provided']}"
    label = Label.of(piece["id"], 8.0, bold=True).above(
        Label.of(f"✕ {count}" if short else count, 8.0, class_="alarm" if short else None)
    )
    return canvas.placer.place(label, _spots_on(canvas, start, piece, label))


def _spots_on(canvas: Canvas, start: Point, piece: Data, label: Label) -> Iterator[Spot]:
    """Along its centre line, out towards the picture's edge; failing that, anywhere with a leader."""
    wood = _planes(canvas.points(piece["outline"])[::-1])
    near, far = sorted(canvas.points(parts.centre_line(piece)), key=lambda end: math.dist(end, start))
    way, length = heading(near, far), math.dist(near, far)
    stations = [step(near, way, length * n / 40) for n in range(40)]
    stations = [at for at in stations if all(dot(normal, at) <= limit - 3 for normal, limit in wood)] or [far]
    best = step(far, way, -_FROM_THE_EDGE)
    yield from map(Spot, sorted(stations, key=lambda at: math.dist(at, best)))
    yield from around(label, stations[len(stations) * 3 // 4], way, near=0)
