"""A load case, put on the model's elements and nodes."""

import math
from collections.abc import Iterator, Sequence

from ..analysis.analogue import Analogue
from ..analysis.model import ElementLoad, Loading, NodeLoad
from .cases import LoadCase
from .lines import LineLoad, Push

BESIDE = 200.0  # an upright this near to a pushed face is the one behind it


class Applier:
    def __init__(self, analogue: Analogue) -> None:
        self.analogue, model = analogue, analogue.model
        self.ends = [(model.nodes[each.i].at, model.nodes[each.j].at) for each in model.elements]
        # For each element of each chord: its index, the x of its ends, and its length for each mm of plan.
        self.runs = {
            chord: [(n, i[0], j[0], math.dist(i, j) / (j[0] - i[0])) for n in elements for i, j in [self.ends[n]]]
            for chord, elements in analogue.chord_elements.items()
        }

    def loadings(self, cases: Sequence[LoadCase]) -> tuple[Loading, ...]:
        found: list[Loading] = []
        for case in cases:
            if case.held_last:  # it follows its twin
                held = NodeLoad(self.analogue.model.supports[-1].node, -case.sideways, 0.0)
                found.append(found[-1]._replace(node_loads=(*found[-1].node_loads, held)))
                continue
            spread = [load for line in case.lines for part in self._folded(line) for load in self._spread(part)]
            spread += [load for push in case.pushes for load in self._pushed(push)]
            points = zip(self.analogue.load_nodes, case.points, strict=True)
            found.append(Loading(tuple(spread), tuple(NodeLoad(node, 0.0, -load) for node, load in points if load)))
        return tuple(found)

    def _spread(self, line: LineLoad) -> Iterator[ElementLoad]:
        fx, fy = line.components
        for index, left, right, per_plan in self.runs[line.chord]:
            start, end = max(line.start, left), min(line.end, right)
            if end - start > 1e-9:
                place, w = ((start - left) * per_plan, (end - left) * per_plan), line.at(start) / per_plan
                if line.w_end is None:
                    yield ElementLoad(index, *place, w * fx + 0.0, w * fy + 0.0)
                else:
                    last = line.at(end) / per_plan
                    yield ElementLoad(index, *place, w * fx + 0.0, w * fy + 0.0, last * fx + 0.0, last * fy + 0.0)

    def _folded(self, line: LineLoad) -> Iterator[LineLoad]:
        """A collar is longer than its member in the model. The load past each end is folded back, so none is lost."""
        yield line
        if line.chord == "collar":
            first, last = self.runs["collar"][0][1], self.runs["collar"][-1][2]
            yield line._replace(start=2 * first - min(line.end, first), end=2 * first - line.start)
            yield line._replace(start=2 * last - line.end, end=2 * last - max(line.start, last))

    def _pushed(self, push: Push) -> Iterator[ElementLoad]:
        """Evenly along the upright behind the face; where there is none, along the nearest top chord element."""

        def offset(elements: Sequence[int]) -> float:
            return max(abs(x - push.x) for index in elements for x, _ in self.ends[index])

        members = (each for each in self.analogue.members if each.piece.role in ("web", "top"))
        uprights = [each.elements for each in members if offset(each.elements) < BESIDE and not each.overhang]
        tops = [(index,) for index, left, right, _ in self.runs["top"] if left - 1 <= push.x <= right + 1]
        elements = min(uprights or tops, key=offset)
        lengths = [math.dist(*self.ends[index]) for index in elements]
        for index, length in zip(elements, lengths, strict=True):
            yield ElementLoad(index, 0.0, length, push.force / sum(lengths), 0.0)
