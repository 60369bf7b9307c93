"""The design drawing's elevation, at the largest usual scale that fits."""

from typing import NamedTuple

from . import callouts, parts, svg
from .canvas import PAPER, POINTS_PER_MM, Canvas, Data, size_of
from .dimensions import draw_dimensions
from .figures import Units
from .labels import Label
from .tables import failing

METRIC_SCALES = (5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90, 100, 125, 150, 200, 250, 300, 400, 500)
IMPERIAL_SCALES = (6, 8, 12, 16, 24, 32, 36, 48, 60, 64, 72, 84, 96, 120, 128, 192, 240, 288, 384, 480)
# The least that labels and dimensions add to the lumber's width and height.
_SURROUND = (36, 48)


class Elevation(NamedTuple):
    svg: str
    width: float
    height: float
    scale: int  # mm of truss in a mm of paper


def fitted_elevation(result: Data, units: Units, width: float, height: float) -> Elevation:
    across, up = size_of(result)
    least = POINTS_PER_MM * max(across / (width - _SURROUND[0]), up / (height - _SURROUND[1]))
    scales = IMPERIAL_SCALES if units.imperial else METRIC_SCALES
    tried = []
    for scale in [scale for scale in scales if scale >= least] or scales[-1:]:
        elevation = draw_elevation(result, units, scale)
        if elevation.width <= width and elevation.height <= height:
            return elevation
        tried.append(elevation)
        # On a crowded truss it is the labels that take the room, and a smaller scale only crowds them more.
        if len(tried) >= 3 and elevation.width <= width:
            break
    return next((each for each in tried if each.width <= width), tried[-1])


def draw_elevation(result: Data, units: Units, scale: int) -> Elevation:
    canvas = Canvas(POINTS_PER_MM / scale, PAPER)
    plates = [joint["plate"] for joint in result["joints"]]
    drawn = [
        *(parts.draw_bearing(canvas, result, bearing) for bearing in result["bearings"]),
        parts.draw_lumber(canvas, result),
        *(parts.draw_plate(canvas, plate) for plate in plates),
        *(parts.draw_mark(canvas, parts.datum_mark(PAPER.text), plate["datum"]) for plate in plates),
        parts.draw_braces(canvas, result),
        *(parts.draw_point_load(canvas, result, load) for load in result["input"]["point_loads"]),
        *_labels(canvas, result),
        draw_dimensions(canvas, result, units),
    ]
    left, top, right, bottom = box = canvas.box()
    return Elevation(svg.document(drawn, box), right - left, bottom - top, scale)


def _labels(canvas: Canvas, result: Data) -> list[str]:
    """In order of their claim to a good place."""
    failed = failing(result)

    def name(subject: str, size: float = svg.TEXT_SIZE, bold: bool = False) -> Label:
        return _reversed_out(subject) if subject in failed else Label.of(subject, size, bold)

    labels = [callouts.label_bearing(canvas, result, each, name(each["id"], bold=True)) for each in result["bearings"]]
    labels += callouts.label_point_loads(canvas, result)
    for joint in result["joints"]:
        title = name(joint["id"], bold=True)
        if joint["kind"] == "splice":
            title = title.before(Label.of("splice", callouts.SMALL))
        label = title.above(callouts.plate_label(canvas, joint["plate"]))
        labels.append(callouts.label_joint(canvas, result, joint, label))
    for piece in sorted(result["pieces"], key=lambda piece: piece["length"]):
        labels.append(callouts.label_piece(canvas, piece, name(piece["id"], callouts.SMALL)))
    return [*labels, *callouts.label_pitches(canvas, result)]


def _reversed_out(words: str) -> Label:
    label = Label.of(words, bold=True, fill="#fff")
    width, height = label.width + 3, label.height + 2
    ground = svg.element("rect", x=-width / 2, y=-height / 2, width=width, height=height, fill=PAPER.text)
    return Label(ground + label.markup, width, height)
