"""The design drawing's elevation, at the largest usual scale that fits."""

from collections.abc import Callable
from typing import NamedTuple

from . import callouts, load_marks, parts, svg
from .alike import alike_joints
from .canvas import PAPER, POINTS_PER_MM, Canvas, Data, size_of
from .dimensions import draw_dimensions, draw_room_height
from .figures import Units
from .labels import Label
from .names import kind_of
from .restraints import draw_restraints
from .supports import draw_bearing
from .tables import failing

METRIC_SCALES = (5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90, 100, 125, 150, 175, 200, 250, 300, 400, 500)
IMPERIAL_SCALES = (6, 8, 12, 16, 24, 32, 36, 48, 60, 64, 72, 84, 96, 120, 128, 144, 160, 192, 240, 288, 384, 480)
# The least that labels and dimensions add to the lumber's width and height.
_SURROUND = (36, 48)
_WORDS = {
    "splice": "splice",
    "moment splice": "moment",
    "blocked splice": "splice",
    "blocked moment splice": "moment",
    "tie plate": "tie",
    "shear plate": "shear",
}


class Elevation(NamedTuple):
    svg: str
    width: float
    height: float
    scale: int  # mm of truss in a mm of paper
    left_out: int  # labels that found no room


Draw = Callable[[Data, Units, int, bool], Elevation]


def fitted_elevation(result: Data, units: Units, width: float, height: float, draw: Draw | None = None) -> Elevation:
    draw = draw or draw_elevation
    across, up = size_of(result)
    least = POINTS_PER_MM * max(across / (width - _SURROUND[0]), up / (height - _SURROUND[1]))
    scales = IMPERIAL_SCALES if units.imperial else METRIC_SCALES
    brief = False
    for scale in [scale for scale in scales if scale >= least] or scales[-1:]:
        elevation = draw(result, units, scale, brief)
        if elevation.left_out and not brief:
            brief = True
            elevation = draw(result, units, scale, brief)
        if elevation.width <= width and elevation.height <= height:
            break
    return elevation


def draw_elevation(result: Data, units: Units, scale: int, brief: bool = False) -> Elevation:
    """`brief` leaves plate sizes to the table, for a truss too crowded to carry them."""
    canvas = Canvas(POINTS_PER_MM / scale, PAPER)
    drawn = [
        *(draw_bearing(canvas, result, bearing) for bearing in result["bearings"]),
        parts.draw_lumber(canvas, result),
        parts.draw_plates(canvas, result),
        parts.draw_datums(canvas, result),
        draw_restraints(canvas, result),
        *load_marks.draw_point_loads(canvas, result),
        draw_room_height(canvas, result, units),
        *_labels(canvas, result, brief),
        *load_marks.draw_line_loads(canvas, result),
        draw_dimensions(canvas, result, units),
    ]
    left, top, right, bottom = box = canvas.box()
    return Elevation(svg.document(drawn, box), right - left, bottom - top, scale, canvas.placer.left_out)


def _labels(canvas: Canvas, result: Data, brief: bool) -> list[str]:
    """In order of their claim to a good place."""
    failed = failing(result)

    def name(subject: str, size: float = svg.TEXT_SIZE, bold: bool = False) -> Label:
        return _reversed_out(subject) if subject in failed else Label.of(subject, size, bold)

    labels = [callouts.label_bearing(canvas, result, each, name(each["id"], bold=True)) for each in result["bearings"]]
    labels += () if brief else load_marks.label_point_loads(canvas, result)
    for joint, *others in alike_joints(result):
        label = name(joint["id"], bold=True)
        if not brief:
            if word := "typical" if others else _WORDS.get(kind_of(joint)):
                label = label.before(Label.of(word, callouts.SMALL))
            label = label.above(callouts.plate_label(canvas, joint["plate"]))
        labels.append(callouts.label_joint(canvas, result, joint, label))
    for piece in sorted(result["pieces"], key=lambda piece: piece["length"]):
        labels.append(callouts.label_piece(canvas, result, piece, name(piece["id"], callouts.SMALL)))
    labels += callouts.label_pitches(canvas, result)
    return [*labels, *(load_marks.label_point_loads(canvas, result) if brief else ())]


def _reversed_out(words: str) -> Label:
    label = Label.of(words, bold=True, fill="#fff")
    width, height = label.width + 3, label.height + 2
    ground = svg.element("rect", x=-width / 2, y=-height / 2, width=width, height=height, fill=PAPER.text)
    return Label(ground + label.markup, width, height)
