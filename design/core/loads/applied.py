"""A load case, put on the model's elements and nodes."""

import math
from collections.abc import Iterator

from ..analysis.analogue import Analogue
from ..analysis.model import ElementLoad, Loading, NodeLoad
from .cases import LoadCase
from .lines import LineLoad


def loading_of(case: LoadCase, analogue: Analogue) -> Loading:
    nodes, elements = analogue.model.nodes, analogue.model.elements
    spread = []
    for line in (part for whole in case.lines for part in _on_the_model(whole, analogue)):
        for index in analogue.chord_elements[line.chord]:
            left, right = nodes[elements[index].i].at, nodes[elements[index].j].at
            start, end = max(line.start, left[0]) - left[0], min(line.end, right[0]) - left[0]
            if end - start > 1e-9:
                per_plan = math.dist(left, right) / (right[0] - left[0])
                spread.append(ElementLoad(index, start * per_plan, end * per_plan, 0.0, -line.w / per_plan))
    points = (NodeLoad(node, 0.0, -load) for node, load in zip(analogue.load_nodes, case.points, strict=True) if load)
    return Loading(tuple(spread), tuple(points))


def _on_the_model(line: LineLoad, analogue: Analogue) -> Iterator[LineLoad]:
    """A collar is longer than its member in the model. The load past each end is folded back, so none is lost."""
    yield line
    if line.chord == "collar":
        model, collar = analogue.model, analogue.chord_elements["collar"]
        first, last = (model.nodes[node].at[0] for node in (model.elements[collar[0]].i, model.elements[collar[-1]].j))
        yield line._replace(start=2 * first - min(line.end, first), end=2 * first - line.start)
        yield line._replace(start=2 * last - line.end, end=2 * last - max(line.start, last))
