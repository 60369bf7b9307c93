"""Forces and deflections at stations along every element, each worked out when it is first asked for."""

import math
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .model import Model
from .solver import Solution

SHARES = np.linspace(0, 1, 21)


class Bending(NamedTuple):
    """Of a run of elements. All but `s` end in an axis of cases."""

    s: Array  # the stations, with one at each end of every load
    M: Array  # by station
    peak: Array  # the greatest moment where the shear changes sign, or else the moment halfway along
    most_moment: Array
    most_shear: Array


class Diagrams:
    """Each indexed by case, element and station. Tension and sagging are positive."""

    def __init__(self, cases: "_Cases", factors: Array | None = None) -> None:
        self._cases, self._factors = cases, factors
        self._bending: dict[tuple[int, ...], Bending] = {}

    def combined(self, factors: Array) -> "Diagrams":
        return Diagrams(self._cases, factors if self._factors is None else factors @ self._factors)

    def _of(self, by_case: Array) -> Array:
        if self._factors is None:
            return by_case
        return (self._factors @ by_case.reshape(len(by_case), -1)).reshape(-1, *by_case.shape[1:])

    @cached_property
    def axial(self) -> Array:
        return self._of(self._cases.axial)

    @cached_property
    def end_axial(self) -> Array:
        """At the first and last stations alone."""
        return self._of(self._cases.solution.end_forces[..., ::3] * (-1, 1))

    @cached_property
    def shear(self) -> Array:
        return self._of(self._cases.shear[..., : len(SHARES)])

    @cached_property
    def moment(self) -> Array:
        return self._of(self._cases.moment[..., : len(SHARES)])

    @cached_property
    def ux(self) -> Array:
        return self._of(self._cases.movement[0])

    @cached_property
    def uy(self) -> Array:
        return self._of(self._cases.movement[1])

    def bow(self, element: int) -> Array:
        """Square to the line between its ends."""
        return self._of(self._cases.bow[:, element])

    def bending(self, elements: tuple[int, ...]) -> Bending:
        if elements not in self._bending:
            s, *by_case = self._cases.along(elements)
            V, M = by_case if self._factors is None else (each @ self._factors.T for each in by_case)
            peak = _peak(s, V, M)
            most = np.maximum(np.abs(M).max(axis=0), np.abs(peak))
            self._bending[elements] = Bending(s, M, peak, most, np.abs(V).max(axis=0))
        return self._bending[elements]


def _peak(s: Array, V: Array, M: Array) -> Array:
    half = s.item(-1) / 2
    after = int(s.searchsorted(half))
    share = (s.item(after) - half) / (s.item(after) - s.item(after - 1))
    peak: Array = M[after] + (M[after - 1] - M[after]) * share
    rising = V > 0
    station, case = (rising[:-1] != rising[1:]).nonzero()
    if not len(case):
        return peak
    before, following = V[station, case], station + 1
    # No load starts or stops between stations, so the shear there is straight, or nearly so under a trapezoid.
    turns = M[station, case] + before**2 / (before - V[following, case]) * (s[following] - s[station]) / 2
    greatest, sizes = np.zeros(len(peak)), np.abs(turns)
    np.maximum.at(greatest, case, sizes)
    kept = sizes >= greatest[case]
    peak[case[kept]] = turns[kept]
    return peak


class _Cases:
    def __init__(self, model: Model, solution: Solution) -> None:
        self.model, self.solution = model, solution
        loads, lengths = solution.loads, solution.lengths
        inner: list[set[float]] = [set() for _ in lengths]
        for edge in (loads.start, loads.end):
            within = (edge > 1e-3) & (edge < lengths[loads.element] - 1e-3)
            for element, at in zip(loads.element[within].tolist(), edge[within].tolist(), strict=True):
                inner[element].add(at)
        self.counts = [len(SHARES) + len(each) for each in inner]
        edges = [[*each, *[0.0] * (max(self.counts) - count)] for each, count in zip(inner, self.counts, strict=True)]
        self.even = lengths[:, None] * SHARES
        self.s = np.hstack([self.even, np.array(edges)])
        self.orders = [
            np.argsort(self.s[element, :count]).tolist() if count > len(SHARES) else range(count)
            for element, count in enumerate(self.counts)
        ]
        self.at_i = [solution.end_forces[..., index, None] for index in range(3)]

    def _integral(self, s: Array, intensity: Array, slope: Array, times: int) -> Array:
        """Of the loads, from end i to each station."""
        loads, shape = self.solution.loads, (len(self.solution.end_forces), *s.shape)
        past_start, past_end = (np.maximum(s[loads.element] - edge[:, None], 0) for edge in (loads.start, loads.end))
        from_start, from_end = past_start, past_end
        for _ in range(times - 1):
            from_start, from_end = from_start * past_start, from_end * past_end
        each = intensity[:, None] * (from_start - from_end)
        if slope.any():
            ramp = (from_start * past_start - from_end * past_end) / (times + 1)
            each += slope[:, None] * (ramp - (loads.end - loads.start)[:, None] * from_end)
        places = (loads.case * len(s) + loads.element)[:, None] * s.shape[1] + np.arange(s.shape[1])
        return np.bincount(places.ravel(), each.ravel(), math.prod(shape)).reshape(shape) / math.factorial(times)

    def _along(self, times: int) -> Array:
        return self._integral(self.even, self.solution.loads.along, self.solution.loads.along_slope, times)

    def _across(self, s: Array, times: int) -> Array:
        return self._integral(s, self.solution.loads.across, self.solution.loads.across_slope, times)

    @cached_property
    def axial(self) -> Array:
        return -self.at_i[0] - self._along(1)

    @cached_property
    def shear(self) -> Array:
        return self.at_i[1] + self._across(self.s, 1)

    @cached_property
    def moment(self) -> Array:
        return -self.at_i[2] + self.at_i[1] * self.s + self._across(self.s, 2)

    @cached_property
    def bow(self) -> Array:
        s, EI = self.even, np.array([[element.E * element.I] for element in self.model.elements])
        bow = (-self.at_i[2] * (s**2 / 2) + self.at_i[1] * (s**3 / 6) + self._across(s, 4)) / EI
        return bow - bow[..., -1:] * SHARES

    @cached_property
    def movement(self) -> tuple[Array, Array]:
        solution, EA = self.solution, np.array([[element.E * element.A] for element in self.model.elements])
        stretch = (-self.at_i[0] * self.even - self._along(2)) / EA
        stretch -= stretch[..., -1:] * SHARES
        at_i, at_j = (solution.displacements[:, solution.ends[:, end], :, None] for end in (0, 1))
        straight, (cos, sin) = at_i + (at_j - at_i) * SHARES, solution.directions.T[..., None]
        return straight[:, :, 0] + stretch * cos - self.bow * sin, straight[:, :, 1] + stretch * sin + self.bow * cos

    def along(self, elements: tuple[int, ...]) -> tuple[Array, Array, Array]:
        """Every station of these elements in order, and the shear and the moment by station and case."""
        width, lengths = self.s.shape[1], self.solution.lengths.tolist()
        places = [element * width + station for element in elements for station in self.orders[element]]
        starts = accumulate((lengths[element] for element in elements[:-1]), initial=0.0)
        s = self.s.take(places) + np.array(list(starts)).repeat([len(self.orders[element]) for element in elements])
        V, M = self._by_station.take(places, axis=1)
        return s, V, M

    @cached_property
    def _by_station(self) -> Array:
        """The shear and the moment, by every element's stations in turn, and by case."""
        return np.array([self.shear, self.moment]).reshape(2, len(self.shear), -1).transpose(0, 2, 1).copy()


def diagrams_of(model: Model, solution: Solution) -> Diagrams:
    return Diagrams(_Cases(model, solution))
