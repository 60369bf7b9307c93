"""The design drawing's elevation, at the largest usual scale that fits."""

from collections.abc import Callable
from typing import NamedTuple

from . import callouts, load_marks, parts, svg
from .alike import joints_to_label
from .canvas import PAPER, POINTS_PER_MM, Canvas, Data, size_of
from .dimensions import draw_clear_spaces, draw_dimensions
from .figures import Units
from .labels import Label
from .names import kind_of
from .restraints import draw_restraints
from .strips import Elevation, finished, keep_match_line_clear
from .supports import draw_bearing
from .tables import failing

METRIC_SCALES = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 75, 80, 90, 100, 125, 150, 175, 200, 250, 300, 400, 500)
IMPERIAL_SCALES = (
    6,
    8,
    12,
    16,
    20,
    24,
    32,
    36,
    40,
    48,
    60,
    64,
    72,
    84,
    96,
    120,
    128,
    144,
    160,
    192,
    240,
    288,
    384,
    480,
)
# The least that labels and dimensions add to the lumber's width and height.
_SURROUND = (36, 48)
_SMALLEST_IN_ONE_PIECE = 128
_WORDS = {
    "splice": "splice",
    "moment splice": "moment",
    "blocked splice": "splice",
    "blocked moment splice": "moment",
    "lapped chords": "lap",
    "tie plate": "tie",
    "shear plate": "shear",
}


class Style(NamedTuple):
    brief: bool = False  # plate sizes are left to the tables
    in_strips: bool = False


Draw = Callable[[Data, Units, int, Style], Elevation]


def fitted_elevation(result: Data, units: Units, width: float, height: float, draw: Draw | None = None) -> Elevation:
    """In one piece, unless that is small or crowded and two strips are much larger."""
    draw = draw or draw_elevation
    whole, brief = _largest(result, units, _scales(result, units, width, height, 1), draw, False, width, height)
    crowded = brief or whole.leaders > max(3, len(result["pieces"]) / 6) or whole.scale > _SMALLEST_IN_ONE_PIECE
    if crowded and (scales := [each for each in _scales(result, units, width, height, 2) if each <= 0.8 * whole.scale]):
        halves, _ = _largest(result, units, scales, draw, True, width, height)
        if halves.width <= width and halves.height <= height and halves.left_out <= whole.left_out:
            return halves
    return whole


def _scales(result: Data, units: Units, width: float, height: float, strips: int) -> list[int]:
    across, up = size_of(result)
    room = width * strips - _SURROUND[0], max(height / strips - _SURROUND[1], 1)
    usual = IMPERIAL_SCALES if units.imperial else METRIC_SCALES
    return [scale for scale in usual if scale >= POINTS_PER_MM * max(across / room[0], up / room[1])] or [usual[-1]]


def _largest(
    result: Data, units: Units, scales: list[int], draw: Draw, in_strips: bool, width: float, height: float
) -> tuple[Elevation, bool]:
    """The first that fits, or else the last; and whether it had to be brief."""
    style = Style(in_strips=in_strips)
    for scale in scales:
        elevation = draw(result, units, scale, style)
        if elevation.left_out and not style.brief:
            style = style._replace(brief=True)
            elevation = draw(result, units, scale, style)
        if elevation.width <= width and elevation.height <= height:
            break
    return elevation, style.brief


def draw_elevation(result: Data, units: Units, scale: int, style: Style) -> Elevation:
    canvas = Canvas(POINTS_PER_MM / scale, PAPER)
    match_line = keep_match_line_clear(canvas, result) if style.in_strips else None
    drawn = [
        *(draw_bearing(canvas, result, bearing) for bearing in result["bearings"]),
        parts.draw_lumber(canvas, result),
        parts.draw_plates(canvas, result),
        parts.draw_datums(canvas, result),
        draw_restraints(canvas, result),
        *load_marks.draw_point_loads(canvas, result, result["input"]["point_loads"]),
        draw_clear_spaces(canvas, result, units),
        *_labels(canvas, result, style.brief),
        *load_marks.draw_line_loads(canvas, result["basis"]["line_loads"]),
        *load_marks.draw_line_loads(canvas, load_marks.drag_loads(result), "H"),
        draw_dimensions(canvas, result, units),
    ]
    return finished(canvas, drawn, scale, match_line)


def _labels(canvas: Canvas, result: Data, brief: bool) -> list[str]:
    """In order of their claim to a good place."""
    failed = failing(result)

    def name(subject: str, size: float = svg.TEXT_SIZE, bold: bool = False) -> Label:
        return _reversed_out(subject) if subject in failed else Label.of(subject, size, bold)

    def bearings(continuous: bool) -> list[str]:
        chosen = (each for each in result["bearings"] if each["continuous"] == continuous)
        return [callouts.label_bearing(canvas, result, each, name(each["id"], bold=True)) for each in chosen]

    loads = result["input"]["point_loads"]
    labels = bearings(continuous=False)
    labels += () if brief else load_marks.label_point_loads(canvas, result, loads)
    for joint, is_typical, is_repeat in joints_to_label(result):
        label = name(joint["id"], bold=True)
        if not (brief or is_repeat):
            if word := "typ." if is_typical else _WORDS.get(kind_of(result, joint)):
                label = label.before(Label.of(word, callouts.SMALL))
            label = label.above(callouts.plate_label(canvas, joint["plate"]))
        labels.append(callouts.label_joint(canvas, result, joint, label))
    labels += bearings(continuous=True)
    for piece in sorted(result["pieces"], key=lambda piece: piece["length"]):
        labels.append(callouts.label_piece(canvas, result, piece, name(piece["id"], callouts.SMALL)))
    labels += callouts.label_pitches(canvas, result)
    return [*labels, *(load_marks.label_point_loads(canvas, result, loads) if brief else ())]


def _reversed_out(words: str) -> Label:
    label = Label.of(words, bold=True, fill="#fff")
    width, height = label.width + 3, label.height + 2
    ground = svg.element("rect", x=-width / 2, y=-height / 2, width=width, height=height, fill=PAPER.text)
    return Label(ground + label.markup, width, height)
