"""The bites that a plate has on a joint's pieces, measured together."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from ..arrays import Array
from ..geometry import dot
from .bites import Bites
from .clipping import Extents, Lines
from .placements import Placements


class Reach:
    """One row for each bite that is needed, piece after piece."""

    def __init__(self, pieces: Sequence[Bites]) -> None:
        needs = [(place, need) for place, bites in enumerate(pieces) for need in bites.needs]
        self.rows = [slice(*ends) for ends in pairwise(accumulate((len(each.needs) for each in pieces), initial=0))]
        self.least = np.array([[need.least] for _, need in needs])
        self._extents = Extents([bites.wood for bites in pieces], [(place, need.direction) for place, need in needs])
        self.on_lines = [row for row, (_, need) in enumerate(needs) if need.line]
        self.lines = Lines([need.line for _, need in needs if need.line])
        inwards = {
            row: (*edge[1], dot(*edge))
            for row, (place, need) in enumerate(needs)
            if (edge := pieces[place].edge) and abs(dot(need.direction, edge[1])) > 0.999
        }
        self._across, self._edges = list(inwards), np.array(list(inwards.values()))

    def measured(self, plates: Placements) -> Array:
        """By row and plate."""
        bites = self._extents.reached(plates)
        if self._across:
            # A turned plate's bite is taken at its middle, not at the corner that pokes deepest.
            normals, edge = self._edges[:, :2], self._edges[:, 2:]
            turned = np.abs(normals @ plates.to_square[:, :2]).max(axis=0)
            depth = np.maximum(normals @ plates.table[:2] - edge + 1 / turned, 0)
            bites[self._across] = np.minimum(bites[self._across], depth)
        if self.on_lines:
            bites[self.on_lines] = self.lines.covered(plates)
        return bites
