"""The points that set out a truss on the table, and the elevation that shows them."""

import math
from collections.abc import Iterator
from itertools import count, product
from typing import NamedTuple

from design.core.geometry import Point, point_at

from . import callouts, parts
from .alike import joints_to_label
from .canvas import PAPER, POINTS_PER_MM, UP, Canvas, Data
from .dimensions import draw_clear_spaces, draw_dimensions
from .elevation import Style
from .figures import Units
from .labels import Label, around
from .names import kind_of
from .setting_out import edges_at_datum
from .strips import Elevation, finished, keep_match_line_clear
from .supports import draw_bearing

# Without the letters that name pieces, joints, loads and bearings, or look like figures.
_LETTERS = "ACDEFGHKLMNSUVXYZ"


class JigPoint(NamedTuple):
    name: str
    what: str
    at: Point
    on_chord: tuple[str, float] | None = None  # a chord, and how far along its edge from that edge's left end


def jig_points(result: Data) -> list[JigPoint]:
    datums = [
        JigPoint(joint["id"], kind_of(result, joint), parts.datum_in_elevation(result, joint), _on_chord(result, joint))
        for joint in result["joints"]
    ]
    return [*datums, *outline_points(result)]


def outline_points(result: Data) -> list[JigPoint]:
    """The outline's corners that are no joint's datum, lettered from the left."""
    outline = result["outline"]
    top, bottom, (left, right) = outline["top"], outline["bottom"], outline["overhang"]
    corners = [
        *(("overhang tip", point_at(top, x)) for x, out in ((-left, left), (outline["span"] + right, right)) if out),
        *(("top of end", (x, y)) for x, y in (top[0], top[-1])),
        *(("bottom of end", (x, y)) for x, y in (bottom[0], bottom[-1])),
        *(("pitch break", (x, y)) for x, y in (*top[1:-1], *bottom[1:-1])),
    ]
    datums = [joint["plate"]["datum"] for joint in result["joints"]]
    own = sorted((at, what) for what, at in corners if all(math.dist(at, datum) > 0.5 for datum in datums))
    return [JigPoint(name, what, at) for name, (at, what) in zip(_names(), own, strict=False)]


def _names() -> Iterator[str]:
    for length in count(1):
        yield from map("".join, product(_LETTERS, repeat=length))


def _on_chord(result: Data, joint: Data) -> tuple[str, float] | None:
    """Only for a datum partway along a chord: the others are at a cut, and need no mark."""
    datum = joint["plate"]["datum"]
    for edge in edges_at_datum(result, joint):
        if edge.of_host and edge.lengthwise and min(math.dist(datum, end) for end in edge.ends) > 0.5:
            return edge.piece, math.dist(min(edge.ends), datum)
    return None


def draw_jig(result: Data, units: Units, scale: int, style: Style) -> Elevation:
    canvas, corners = Canvas(POINTS_PER_MM / scale, PAPER), outline_points(result)
    match_line = keep_match_line_clear(canvas, result) if style.in_strips else None
    drawn = [
        *(draw_bearing(canvas, result, bearing) for bearing in result["bearings"]),
        parts.draw_lumber(canvas, result),
        parts.draw_plates(canvas, result),
        parts.draw_datums(canvas, result),
        *(parts.draw_mark(canvas, parts.jig_mark(PAPER.text), corner.at) for corner in corners),
        draw_clear_spaces(canvas, result, units),
    ]
    for corner in corners:
        label, x = Label.of(corner.name, bold=True), corner.at[0]
        outward = (-1, 0) if x <= 0 else (1, 0) if x >= result["outline"]["span"] else UP
        drawn.append(canvas.placer.place(label, around(label, canvas.point(corner.at), outward, 1, near=4)))
    for joint, is_typical, is_repeat in joints_to_label(result):
        label = Label.of(joint["id"], bold=True)
        if not (style.brief or is_repeat):
            label = label.before(Label.of("typ.", callouts.SMALL)) if is_typical else label
            label = label.above(callouts.plate_label(canvas, joint["plate"]))
        drawn.append(callouts.label_joint(canvas, result, joint, label))
    for piece in sorted(result["pieces"], key=lambda piece: piece["length"]):
        drawn.append(callouts.label_piece(canvas, result, piece, Label.of(piece["id"])))
    drawn += callouts.label_pitches(canvas, result)
    # The shop measures to datums; the analogue points that the design drawing uses are inside the wood.
    at_datums = [joint | {"at": joint["plate"]["datum"]} for joint in result["joints"]]
    drawn.append(draw_dimensions(canvas, {**result, "joints": at_datums}, units, tip_to_tip=True))
    return finished(canvas, drawn, scale, match_line)
