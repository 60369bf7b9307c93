"""The analogue, drawn with its names and tabled."""

import math
from collections.abc import Iterator

from design.core.geometry import heading, midpoint

from .. import figures, svg
from ..analogue_marks import draw_analogue
from ..canvas import PAPER, UP, Canvas, Data
from ..cases.loads import node_places
from ..figures import NOTHING
from ..labels import Label, around, beside, pointing_at
from .blocks import Block, Column, Picture, Table, words

_ROOM, _LETTERING = (490, 260), 6.5
_HELD = {"xy": "x and y", "y": "y", "x": "x"}


def analogue_blocks(result: Data) -> Iterator[Block]:
    model, nodes = result["model"], node_places(result)
    held = {support["node"]: _HELD[support["fix"]] for support in model["supports"]}
    members = {element: member["id"] for member in result["members"] for element in member["elements"]}
    yield analogue_picture(result)
    yield Table(
        "Nodes",
        [*words("Node"), Column("x", "mm"), Column("y", "mm"), *words("Held in")],
        [[name, *(figures.fixed(each, 1) for each in at), held.get(name, "")] for name, at in nodes.items()],
    )
    sizes = [Column("Length", "mm"), Column("E", "MPa"), Column("A", "mm²"), Column("I", "mm⁴")]
    yield Table(
        "Elements",
        [*words("Element", "i", "j", "Piece", "Member", "Hinged at"), *sizes],
        [
            [each["id"], each["i"], each["j"], each["piece"] or "fictitious", members.get(each["id"], NOTHING)]
            + [" and ".join(end for end in "ij" if each[f"pin_{end}"]) or NOTHING]
            + [figures.fixed(math.dist(nodes[each["i"]], nodes[each["j"]]), 1)]
            + [figures.fixed(each[key], 0) for key in "EAI"]
            for each in model["elements"]
        ],
        note="A and I are for all plies",
    )


def analogue_picture(result: Data) -> Picture:
    canvas, nodes = Canvas.fitting(result, *_ROOM, PAPER), node_places(result)
    placer, elements = canvas.placer, result["model"]["elements"]
    bars = {each["id"]: canvas.occupy((nodes[each["i"]], nodes[each["j"]])) for each in elements}
    for support in result["model"]["supports"]:
        x, y = canvas.point(nodes[support["node"]])
        placer.keep_off([(x, y), (x - 4, y + 7), (x + 4, y + 7)])
    wood = svg.path((canvas.points(piece["outline"]) for piece in result["pieces"]), closed=True, fill="#ececec")
    drawn = [wood, svg.group(draw_analogue(canvas, result, nodes), stroke="#000", stroke_width=0.6)]
    left, top, right, bottom = placer.extent
    middle = midpoint((left, top), (right, bottom + 1))
    for name, at in zip(nodes, canvas.points(nodes.values()), strict=True):
        label = Label.of(name, _LETTERING, bold=True)
        drawn.append(placer.place(label, around(label, at, heading(middle, at), 1.0, near=3)))
    for name, (i, j) in sorted(bars.items(), key=lambda bar: -math.dist(*bar[1])):
        label = Label.of(name, _LETTERING)
        spots = beside(label, i, j, 1.0, UP) if math.dist(i, j) > label.width + 6 else ()
        spot = placer.first_free(label, spots)
        drawn.append(placer.place(label, [spot] if spot else pointing_at(label, i, j, 0.0, UP)))
    box = canvas.box(3)
    caption = "Nodes are named in bold. Open circles are hinges; dashed elements are fictitious [Appendix A]."
    caption += " Names with no room here are in the tables." if placer.left_out else ""
    picture = svg.document(drawn, box, role="img", aria_label="The analogue")
    return Picture(picture, box[2] - box[0], box[3] - box[1], caption)
