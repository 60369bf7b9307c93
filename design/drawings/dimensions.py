"""What is dimensioned on an elevation."""

from itertools import pairwise

from design.core.geometry import Point, midpoint, point_at

from .canvas import DOWN, UP, Canvas, Data, slopes_of
from .dimension_lines import DimensionLines
from .figures import Units
from .labels import Label, Spot

_PANEL_POINTS = ("web", "pitch_break", "splice", "lap")
_FLUSH, _OFF_CENTRE = 1.0, 300.0


def draw_clear_spaces(canvas: Canvas, truss: Data, units: Units) -> str:
    """A room's height and a chase's name are inside the truss, and so are drawn before the labels take their place."""
    outline = truss["outline"]
    if chase := outline["chase"]:
        edges = (point_at(outline[role], sum(chase) / 2) for role in ("top", "bottom"))
        label, middle = Label.of("chase", 6.0, fill=canvas.inks.text), Spot(midpoint(*canvas.points(edges)))
        return canvas.placer.place(label, [middle]) if canvas.placer.first_free(label, [middle]) else ""
    if not (room := outline["room"]):
        return ""
    lines, x = DimensionLines(canvas, units), (room["left"] + room["right"]) / 2
    # A little off the middle, where there may be a post, and still under the collar.
    x -= _OFF_CENTRE
    under = (piece for piece in truss["pieces"] if piece["role"] == "bottom")
    floor = next(piece for piece in under if max(corner[0] for corner in piece["outline"]) >= x)
    low = x, max(y for _, y in floor["outline"])
    lines.upright(low, (x, room["ceiling"]), x * canvas.scale, -1, "clear")
    return lines.finished()


def draw_dimensions(canvas: Canvas, truss: Data, units: Units, tip_to_tip: bool = False) -> str:
    outline, lines = truss["outline"], DimensionLines(canvas, units)
    top, bottom, (left, right) = outline["top"], outline["bottom"], outline["overhang"]
    left_edge, _, right_edge, _ = canvas.placer.extent

    for role, side in (("top", UP), ("bottom", DOWN)):
        if len(points := panel_points(truss, role)) > 2:
            lines.row(points, side)
    for xs, names in (_clear_space(outline), _bearing_places(truss)):
        if xs:
            lines.row([point_at(bottom, x) for x in (0, *xs, outline["span"])], DOWN, names)
    tips = [point_at(top, x) for x, overhang in ((-left, left), (outline["span"] + right, right)) if overhang]
    ends = sorted([bottom[0], bottom[-1], *tips], key=lambda point: point[0])
    lines.overall(ends)
    if tips and (tip_to_tip or overall_span(truss) > outline["span"] + _FLUSH):
        lines.tip_to_tip(ends[0], ends[-1])

    lines.upright(bottom[0], top[0], left_edge - 6, -1)
    lines.upright(bottom[-1], top[-1], right_edge + 6, 1)
    lowest, highest = min(reversed(bottom), key=_height), max(reversed(top), key=_height)
    if highest[1] - lowest[1] > max(outline["heels"]) + 0.5:
        lines.upright(lowest, highest, right_edge + 21, 1)
    lowest, vault = min(bottom, key=_height), max(bottom, key=_height)
    if vault[1] - lowest[1] > _FLUSH:
        lines.upright(lowest, vault, left_edge - 21, -1)
    return lines.finished()


def overall_span(truss: Data) -> float:
    """That of the bottom chord, or out to out of the bearings if the top chord runs past it to reach them."""
    xs = [x for each in truss["bearings"] for x in (each["from"], each["from"] + each["width"])]
    return float(max(truss["outline"]["span"], *xs) - min(0, *xs))


def _height(point: Point) -> float:
    return point[1]


def panel_points(truss: Data, role: str) -> list[Point]:
    """A preview knows only its pitch breaks."""
    edge, span = truss["outline"][role], truss["outline"]["span"]
    if "joints" in truss:
        xs = [j["at"][0] for j in truss["joints"] if j["chord"] == role and j["kind"] in _PANEL_POINTS]
    else:
        xs = [x for x, _ in edge[1:-1]]
    return [point_at(edge, x) for x in (0, *xs, span)]


def _clear_space(outline: Data) -> tuple[list[float], dict[float, str]]:
    """The faces of a room, a chase or a stepped ceiling."""
    spaces = {
        "room": outline["room"] and (outline["room"]["left"], outline["room"]["right"]),
        "chase": outline["chase"],
    }
    present = {name: sides for name, sides in spaces.items() if sides}
    steps = [end[0] for (_, end), (start, _) in pairwise(slopes_of(outline["bottom"])) if end != start]
    return [*steps, *(x for sides in present.values() for x in sides)], {
        sides[0]: name for name, sides in present.items()
    }


def _bearing_places(truss: Data) -> tuple[list[float], dict[float, str]]:
    """A cantilever runs to its bearing's outer face. An inner bearing is placed by its centre, or its ends if long."""
    span, bearings = truss["outline"]["span"], truss["bearings"]
    start, end = min(each["from"] for each in bearings), max(each["from"] + each["width"] for each in bearings)
    xs = [start, end]
    for left, right in ((each["from"], each["from"] + each["width"]) for each in bearings if each["continuous"]):
        xs += [left, right]
    for left, right in ((each["from"], each["from"] + each["width"]) for each in bearings if not each["continuous"]):
        if left > start + _FLUSH and right < end - _FLUSH and left > _FLUSH and right < span - _FLUSH:
            xs.append((left + right) / 2)
    names = {x: "cantilever" for x, length in ((0.0, start), (end, span - end)) if length > _FLUSH}
    return [x for x in xs if _FLUSH < x < span - _FLUSH], names
