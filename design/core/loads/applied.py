"""A load case, put on the model's elements and nodes."""

import math

from ..analysis.analogue import Analogue
from ..analysis.model import ElementLoad, Loading, NodeLoad
from .cases import LoadCase


def loading_of(case: LoadCase, analogue: Analogue) -> Loading:
    nodes, elements = analogue.model.nodes, analogue.model.elements
    spread = []
    for line in case.lines:
        for index in analogue.chord_elements[line.chord]:
            left, right = nodes[elements[index].i].at, nodes[elements[index].j].at
            start, end = max(line.start, left[0]) - left[0], min(line.end, right[0]) - left[0]
            if end - start > 1e-9:
                per_plan = math.dist(left, right) / (right[0] - left[0])
                spread.append(ElementLoad(index, start * per_plan, end * per_plan, 0.0, -line.w / per_plan))
    points = (NodeLoad(node, 0.0, -load) for node, load in zip(analogue.load_nodes, case.points, strict=True) if load)
    return Loading(tuple(spread), tuple(points))
