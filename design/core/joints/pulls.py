"""The forces and moments on one piece's teeth, a row for each combination that can govern."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from ..arrays import Array, Indices, Mask
from ..catalogue import ToothValues
from ..standards.tpic2019 import joints as tpic
from ..standards.tpic2019 import splices
from . import pruning


@dataclass(frozen=True)
class Pulls:
    """Every force that one piece's teeth must hold in a limit state, one to a row."""

    combinations: tuple[str, ...]
    forces: Array
    direction: Array
    theta: Array
    values: ToothValues | Array  # each by row, if they differ
    factor: Array  # the resistance of one plate over its listed value

    @classmethod
    def joined(cls, parts: Sequence["Pulls"]) -> "Pulls":
        forces, direction, theta, factor = (
            np.concatenate([getattr(each, name) for each in parts])
            for name in ("forces", "direction", "theta", "factor")
        )
        values = np.array([each.values for each in parts]).repeat([len(each.forces) for each in parts], axis=0)
        names = tuple(chain.from_iterable(each.combinations for each in parts))
        return cls(names, forces, direction, theta, values.T, factor)

    @cached_property
    def sizes(self) -> Array:
        return np.hypot(self.forces[:, 0], self.forces[:, 1])

    def resistance(self, angles: Array) -> Array:
        """MPa for one plate, by row and slot angle."""
        along, across = self._ends[..., None]
        return tpic.between_slots(along, across, tpic.acute(self.direction[:, None] - angles))

    def areas(self, angles: Array) -> Array:
        """Needed on each face, by row and slot angle."""
        return np.asarray((self.sizes / 2)[:, None] / self.resistance(angles), dtype=float)

    def rows(self, kept: Indices) -> "Pulls":
        names = tuple(self.combinations[row] for row in kept.tolist())
        return Pulls(names, self.forces[kept], self.direction[kept], self.theta[kept], self.values, self.factor[kept])

    @cached_property
    def _ends(self) -> Array:
        """By row, the resistance with the slots along the force and across it."""
        return np.array(tpic.lateral_ends(self.values, self.theta)) * self.factor

    def advantage(self, one: Indices, other: Indices) -> Array:
        """By pair of rows, the most that the first's resistance can be over the second's, however the slots lie.

        Each runs straight between slots along its force and slots across it, so the most is at one of those four.
        """
        along, across = self._ends
        a, b, c, d = along[one, None], across[one, None], along[other], across[other]
        apart = tpic.acute(self.direction[one, None] - self.direction[other]) / 90
        first, second = (b - a) * apart, (d - c) * apart
        return np.maximum(np.maximum(a / (c + second), b / (d - second)), np.maximum((a + first) / c, (b - first) / d))

    def pruned(self) -> "Pulls":
        if len(self.forces) <= pruning.FEW:
            return self
        size = self.sizes

        def covers(one: Indices, other: Indices) -> Mask:
            return size[one, None] * pruning.SAME >= size[other] * self.advantage(one, other)

        return self.rows(pruning.governing_rows(size / self._ends[0], covers))


@dataclass(frozen=True)
class Twists:
    """7.5.8.4.2 in a limit state: a moment beside each pull."""

    pulls: Pulls
    moments: Array

    @property
    def weakest(self) -> Array:
        """N_rMIN for one plate, by row."""
        return self.pulls.factor * min(self.pulls.values)

    def areas(self, angles: Array, D: Array) -> Array:
        """Needed on each face: with the pull and then for the moment alone, by row and plate."""
        twist = splices.moment_as_force(self.moments[:, None], D)
        both = (self.pulls.sizes[:, None] + twist) / (2 * self.pulls.resistance(angles))
        return np.stack([both, twist / (2 * self.weakest[:, None])])

    def pruned(self) -> "Twists":
        size, M, alone = self.pulls.sizes, self.moments, self.moments / self.weakest

        def covers(one: Indices, other: Indices) -> Mask:
            gain = self.pulls.advantage(one, other) / pruning.SAME
            both = (size[one, None] >= size[other] * gain) & (M[one, None] >= M[other] * gain)
            return both & (alone[one, None] * pruning.SAME >= alone[other])

        kept = pruning.governing_rows(size / self.weakest + splices.moment_as_force(alone, np.array(100.0)), covers)
        return Twists(self.pulls.rows(kept), M[kept])
