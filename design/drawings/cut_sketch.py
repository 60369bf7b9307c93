"""The cutting list's pictures: each piece, and the figure that explains its columns."""

from design.core.geometry import Point

from . import svg
from .cuts import Blank

WIDTH, HEIGHT = 132.0, 22.0
KEY_WIDTH, KEY_HEIGHT = 250.0, 68.0
_WOOD = "#e6e6e6"
_LEAST_MIDDLE = 16.0


def piece_sketch(blank: Blank) -> str:
    """The angles are true. A piece too long for the sketch has its middle broken out."""
    ends = sum(max(back for back, _ in end) for end in (blank.left, blank.right))
    room = WIDTH - 2
    scale = min((HEIGHT - 5) / blank.depth, max((room - _LEAST_MIDDLE) / max(ends, 1), room / blank.length))
    length, depth = min(room, blank.length * scale), blank.depth * scale
    left = [(back * scale, -up * scale) for back, up in blank.left]
    right = [(length - back * scale, -up * scale) for back, up in blank.right]
    drawn = [svg.polygon([*right, *left[::-1]], fill=_WOOD, stroke="#000", stroke_width=0.7)]
    if blank.length * scale > room + 0.01:
        drawn.append(_break((max(x for x, _ in left) + min(x for x, _ in right)) / 2, depth))
    x, y = length / 2, -depth / 2
    return svg.document(drawn, (x - WIDTH / 2, y - HEIGHT / 2, x + WIDTH / 2, y + HEIGHT / 2))


def _break(x: float, depth: float) -> str:
    def zigzag(at: float) -> list[Point]:
        return [(at, 1.5), (at + 1.5, -depth / 3), (at - 1.5, -2 * depth / 3), (at, -depth - 1.5)]

    one, other = zigzag(x - 1.2), zigzag(x + 1.2)
    sides = svg.group([svg.line(*one), svg.line(*other)], stroke="#000", stroke_width=0.35)
    return svg.polygon([*one, *other[::-1]], fill="#fff") + sides


def convention_figure() -> str:
    """A piece with one cut of 45° at the left, and cuts of 135° and 45° at the right."""
    outline = [(30, 52), (214, 52), (230, 36), (214, 20), (62, 20)]
    dimensions = [((30, 11), (230, 11)), ((30, 58), (62, 58)), ((25, 52), (25, 20)), ((46, 36), (230, 36))]
    witnesses = [((30, 9), (30, 60)), ((230, 9), (230, 34)), ((62, 22), (62, 60)), ((23, 20), (60, 20))]
    ticks = [svg.line((x - 1.6, y + 1.6), (x + 1.6, y - 1.6)) for ends in dimensions for x, y in ends]
    arcs = ["M41,52 A11,11 0 0 0 37.8,44.2", "M207,52 A7,7 0 0 1 218.9,47.1", "M219,36 A11,11 0 0 1 222.2,28.2"]
    words = {
        (130, 6): "Overall",
        (130, 31): "Centre line",
        (130, 58): "lower edge",
        (46, 63.5): "Along",
        (11.5, 36): "Across",
        (51, 46.5): "45°",
        (199, 45): "135°",
        (210, 30.5): "45°",
    }
    lines = [*(svg.line(*ends) for ends in dimensions), *ticks, *(svg.element("path", d=d, fill="none") for d in arcs)]
    drawn = [
        svg.polygon(outline, fill=_WOOD, stroke="#000", stroke_width=0.7),
        svg.group((svg.line(*ends) for ends in witnesses), stroke="#777", stroke_width=0.25),
        svg.group(lines, stroke="#000", stroke_width=0.4),
        *(svg.text(text, at, 6.5) for at, text in words.items()),
    ]
    return svg.document(drawn, (0, 0, KEY_WIDTH, KEY_HEIGHT))
