"""The analogue's elements, hinges and supports."""

import math
from collections.abc import Iterator

from design.core.geometry import Point, step

from . import svg
from .canvas import Canvas, Data


def draw_analogue(canvas: Canvas, result: Data, nodes: dict[str, Point]) -> Iterator[str]:
    """Fictitious members are dashed, and a hinge is an open circle just short of its node."""
    hinges = []
    for element in result["model"]["elements"]:
        i, j = canvas.points((nodes[element["i"]], nodes[element["j"]]))
        yield svg.line(i, j, stroke_dasharray=None if element["piece"] else "1.2 0.8")
        for pinned, here, there in ((element["pin_i"], i, j), (element["pin_j"], j, i)):
            if pinned and (length := math.dist(i, j)) > 10:
                hinges.append(step(here, (there[0] - here[0], there[1] - here[1]), 4 / length))
    yield from (svg.circle(at, 0.9, class_="node") for at in canvas.points(nodes.values()))
    yield from (svg.circle(at, 1.3, class_="hinge", fill="#fff") for at in hinges)
    for support in result["model"]["supports"]:
        x, y = canvas.point(nodes[support["node"]])
        yield svg.polygon([(x, y), (x - 3, y + 5), (x + 3, y + 5)], class_="hinge", fill="#fff")
        if support["fix"] == "y":
            yield svg.line((x - 3.5, y + 6.8), (x + 3.5, y + 6.8))
