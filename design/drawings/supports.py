"""Bearings on an elevation: a crossed box under either chord, or a hatched band if it is continuous."""

from design.core.geometry import Point, Polygon, point_at

from . import svg
from .canvas import Canvas, Data

HEIGHT = 7.0
_BAND, _HATCH = 4.0, 4.0


def bearing_outline(canvas: Canvas, truss: Data, bearing: Data) -> Polygon:
    """In mm, from its lower left corner. Its top follows the chord, which may slope."""
    seat = _seat(truss, bearing)
    floor = min(y for _, y in seat) - (_BAND if bearing["continuous"] else HEIGHT) / canvas.scale
    return (seat[0][0], floor), (seat[-1][0], floor), *seat[::-1]


def draw_bearing(canvas: Canvas, truss: Data, bearing: Data) -> str:
    corners = canvas.occupy(bearing_outline(canvas, truss, bearing))
    (left, floor), (right, _) = corners[:2]
    if bearing["continuous"]:
        starts = (left + n * _HATCH for n in range(int((right - left - _BAND) / _HATCH) + 1))
        strokes = [svg.line((x, floor), (x + _BAND, floor - _BAND), stroke_width=0.3) for x in starts]
    else:
        strokes = [svg.line(corners[0], corners[2]), svg.line(corners[1], corners[-1])]
    box = svg.polygon(corners, fill=canvas.inks.bearing)
    return svg.group([box, *strokes], stroke=canvas.inks.text, stroke_width=0.45)


def _seat(truss: Data, bearing: Data) -> list[Point]:
    edge, start = truss["outline"][bearing["chord"]], bearing["from"]
    end = start + bearing["width"]
    if bearing["block"]:
        return [(start, bearing["y"]), (end, bearing["y"])]
    # The outline gives a top chord's upper edge, and the bearing's y is on its underside.
    drop = point_at(edge, (start + end) / 2)[1] - bearing["y"]
    xs = start, *(x for x, _ in edge if start < x < end), end
    return [(x, point_at(edge, x)[1] - drop) for x in xs]
