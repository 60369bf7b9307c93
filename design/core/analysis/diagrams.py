"""Forces and deflections at stations along every element."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .model import Model
from .solver import Solution

SHARES = np.linspace(0, 1, 21)


@dataclass(frozen=True)
class Diagrams:
    """Each indexed by case, element and station. Tension and sagging are positive."""

    axial: Array
    shear: Array
    moment: Array
    ux: Array
    uy: Array

    def combined(self, factors: Array) -> "Diagrams":
        cases = (self.axial, self.shear, self.moment, self.ux, self.uy)
        return Diagrams(*((factors @ each.reshape(len(each), -1)).reshape(-1, *each.shape[1:]) for each in cases))


def diagrams_of(model: Model, solution: Solution) -> Diagrams:
    loads = solution.loads
    s = solution.lengths[:, None] * SHARES
    past_start = np.maximum(s[loads.element] - loads.start[:, None], 0)
    past_end = np.maximum(s[loads.element] - loads.end[:, None], 0)

    def integral(load: tuple[Array, Array], times: int) -> Array:
        total, (intensity, slope) = np.zeros((len(solution.end_forces), *s.shape)), load
        each = intensity[:, None] * (past_start**times - past_end**times) / math.factorial(times)
        if slope.any():
            ramp = (past_start ** (times + 1) - past_end ** (times + 1)) / (times + 1)
            ramp -= (loads.end - loads.start)[:, None] * past_end**times
            each += slope[:, None] * ramp / math.factorial(times)
        np.add.at(total, (loads.case, loads.element), each)
        return total

    lengthwise, crosswise = (loads.along, loads.along_slope), (loads.across, loads.across_slope)
    along, across, moment = (solution.end_forces[..., index, None] for index in range(3))
    EA, EI = np.array([(element.E * element.A, element.E * element.I) for element in model.elements]).T[..., None]
    stretch = (-along * s - integral(lengthwise, 2)) / EA
    bow = (-moment * s**2 / 2 + across * s**3 / 6 + integral(crosswise, 4)) / EI
    stretch -= stretch[..., -1:] * SHARES
    bow -= bow[..., -1:] * SHARES
    at_i, at_j = (solution.displacements[:, solution.ends[:, end], :, None] for end in (0, 1))
    straight = at_i + (at_j - at_i) * SHARES
    cos, sin = solution.directions.T[..., None]
    return Diagrams(
        axial=-along - integral(lengthwise, 1),
        shear=across + integral(crosswise, 1),
        moment=-moment + across * s + integral(crosswise, 2),
        ux=straight[:, :, 0] + stretch * cos - bow * sin,
        uy=straight[:, :, 1] + stretch * sin + bow * cos,
    )
