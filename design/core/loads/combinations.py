"""The ultimate and service combinations of 5.1.4, each with its K_D."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations

import numpy as np

from ..arrays import Array
from ..standards.tpic2019 import loads as tpic
from .cases import LoadCase
from .patterns import SIDES

MOST_CASES_MIXED = 6


@dataclass(frozen=True)
class Combination:
    id: str
    state: str
    factors: dict[str, float]
    K_D: float

    @property
    def name(self) -> str:
        return " + ".join(f"{factor:g}{case}" if factor != 1 else case for case, factor in self.factors.items())


@dataclass(frozen=True)
class LimitState:
    """One state's combinations; the first is dead load alone."""

    combinations: tuple[Combination, ...]
    cases: tuple[str, ...]

    @cached_property
    def factors(self) -> Array:
        return np.array([[each.factors.get(case, 0.0) for case in self.cases] for each in self.combinations])

    @cached_property
    def K_D(self) -> Array:
        return np.array([each.K_D for each in self.combinations])

    @cached_property
    def ids(self) -> tuple[str, ...]:
        return tuple(each.id for each in self.combinations)

    def combined(self, by_case: Array) -> Array:
        return (self.factors @ by_case.reshape(len(by_case), -1)).reshape(-1, *by_case.shape[1:])


def limit_states(cases: Sequence[LoadCase]) -> tuple[LimitState, LimitState]:
    return _state(cases, "uls", tpic.DEAD_ALONE, tpic.ULTIMATE), _state(cases, "sls", 1.0, tpic.SERVICE)


def _state(
    cases: Sequence[LoadCase], state: str, dead_alone: float, rows: Sequence[tuple[float, float, float]]
) -> LimitState:
    dead, *variable = cases
    found = [({dead.id: dead_alone}, tpic.K_D(dead.measures[0], 0))]
    pairs = _pairs(variable)
    for on_dead, on_principal, on_companion in rows:
        for principal in variable:
            factors = {dead.id: on_dead, principal.id: on_principal}
            found.append((factors, _K_D(dead, principal)))
            for companion in variable:
                if (principal.id, companion.id) in pairs:
                    found.append((factors | {companion.id: on_companion}, _K_D(dead, principal, companion)))
    combinations = (Combination(f"{state.upper()}{n}", state, *each) for n, each in enumerate(found, 1))
    return LimitState(tuple(combinations), tuple(case.id for case in cases))


def _K_D(dead: LoadCase, principal: LoadCase, *companions: LoadCase) -> float:
    """The lowest by any measure of the loads, since one that goes straight into a bearing relieves nothing."""
    measures = zip(dead.measures, principal.measures, *(case.measures for case in companions), strict=True)
    loads = [(P_L, P_S + sum(others) / 2) for P_L, P_S, *others in measures]
    return min(tpic.K_D(P_L, P_S) for P_L, P_S in loads if P_S > 0)


def _pairs(cases: Sequence[LoadCase]) -> set[tuple[str, str]]:
    """A pattern goes with the same pattern of the other load; with its whole too, if there is none or they are few.

    So does a load on one side, since unbalanced snow is heavier there than the whole snow is.
    """
    few = len(cases) <= MOST_CASES_MIXED
    patterns = {(case.kind, case.pattern) for case in cases if case.pattern not in SIDES}
    pairs = {
        (one.id, other.id)
        for one, other in permutations(cases, 2)
        if one.kind != other.kind
        if one.pattern == other.pattern or (not other.pattern and (few or (other.kind, one.pattern) not in patterns))
    }
    return pairs | {(other, one) for one, other in pairs}
