"""The ultimate and service combinations of 5.1.4, as the checks read them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import Array


class Combination(NamedTuple):
    id: str
    state: str
    factors: dict[str, float]
    K_D: float
    long_term: bool = False  # it holds only loads that stay
    minor: bool = False  # it seldom governs, so a search leaves it until a truss has passed the others

    @property
    def name(self) -> str:
        return " + ".join(f"{factor:.3g}{case}" if factor != 1 else case for case, factor in self.factors.items())


@dataclass(frozen=True)
class LimitState:
    """One state's combinations; the first is dead load alone."""

    combinations: tuple[Combination, ...]
    cases: tuple[str, ...]

    @cached_property
    def factors(self) -> Array:
        width, column = len(self.cases), {case: index for index, case in enumerate(self.cases)}
        flat = [0.0] * (width * len(self.combinations))
        for row, each in enumerate(self.combinations):
            for case, factor in each.factors.items():
                flat[row * width + column[case]] = factor
        return np.array(flat).reshape(-1, width)

    @cached_property
    def K_D(self) -> Array:
        return np.array([each.K_D for each in self.combinations])

    @cached_property
    def ids(self) -> tuple[str, ...]:
        return tuple(each.id for each in self.combinations)

    @cached_property
    def major(self) -> "LimitState":
        return LimitState(tuple(each for each in self.combinations if not each.minor), self.cases)

    def combined(self, by_case: Array) -> Array:
        return (self.factors @ by_case.reshape(len(by_case), -1)).reshape(-1, *by_case.shape[1:])
