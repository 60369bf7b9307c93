"""The stiffness method for a pin-rigid plane frame (6.1), every load case from one factorisation."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Indices
from .model import Loading, Model

# Scaled to a unit diagonal, a sound frame's flexibility stays far below this, and a mechanism's is about 1e16.
MECHANISM_FLEXIBILITY = 1e12
SHORTEST_RAMP = 0.1  # mm; a shorter load acts at its mean, since its slope would drown in rounding


class MechanismError(Exception):
    def __init__(self, node: int) -> None:
        super().__init__(node)
        self.node = node


@dataclass(frozen=True)
class SpreadLoads:
    """One entry for each element load, in the element's own axes."""

    case: Indices
    element: Indices
    start: Array
    end: Array
    along: Array  # at its start
    across: Array
    along_slope: Array  # per mm
    across_slope: Array

    @cached_property
    def loaded(self) -> frozenset[int]:
        return frozenset(self.element.tolist())


@dataclass(frozen=True)
class Solution:
    displacements: Array  # case, node, (ux, uy)
    reactions: Array  # case, node, (fx, fy)
    end_forces: Array  # case, element, (along, across, moment) on end i and then on end j
    ends: Indices  # element, (i, j)
    lengths: Array
    directions: Array  # element, (cos, sin)
    loads: SpreadLoads


def solve(model: Model, loadings: Sequence[Loading]) -> Solution:
    table = np.array([element[1:8] for element in model.elements], dtype=float)
    ends = table[:, :2].astype(np.intp)
    E, A, I, pin_i, pin_j = table[:, 2:].T
    points = np.array([node.at for node in model.nodes])
    run = points[ends[:, 1]] - points[ends[:, 0]]
    L = np.hypot(*run.T)
    directions = run / L[:, None]
    size = 3 * len(points)

    # Each element has three deformations: its stretch, and each end's turn from the line between the ends.
    local = np.zeros((len(L), 3, 6))
    local[:, 0, 0], local[:, 0, 3], local[:, 1, 2], local[:, 2, 5] = -1, 1, 1, 1
    local[:, 1:, 1], local[:, 1:, 4] = 1 / L[:, None], -1 / L[:, None]
    to_local = _rotations(directions, ends, size)
    deformation = local @ to_local
    # A pin sheds its end's moment and carries half of it over to a rigid far end.
    release = np.zeros((len(L), 3, 3))
    release[:, 0, 0], release[:, 1, 1], release[:, 2, 2] = 1, 1 - pin_i, 1 - pin_j
    release[:, 1, 2], release[:, 2, 1] = -0.5 * pin_j * (1 - pin_i), -0.5 * pin_i * (1 - pin_j)
    rigid = np.zeros((len(L), 3, 3))
    rigid[:, 0, 0] = E * A / L
    rigid[:, 1:, 1:] = (E * I / L)[:, None, None] * np.array([[4, 2], [2, 4]])
    forces_from = (release @ rigid @ deformation).reshape(-1, size)
    stiffness = deformation.reshape(-1, size).T @ forces_from

    loads = _spread_loads(loadings, directions)
    held = _held_end_forces(loads, L, local, release, len(loadings))
    applied = -held.reshape(len(loadings), -1) @ to_local.reshape(-1, size)
    for case, loading in enumerate(loadings):
        for node, fx, fy in loading.node_loads:
            applied[case, 3 * node : 3 * node + 2] += fx, fy

    fixed = np.zeros((len(points), 3), dtype=bool)
    for node, fix in model.supports:
        fixed[node, :2] = "x" in fix, "y" in fix
    # A node where everything is pinned has no turn of its own.
    fixed[:, 2] = True
    fixed[np.concatenate([ends[pin_i == 0, 0], ends[pin_j == 0, 1]]), 2] = False
    free = np.flatnonzero(~fixed.ravel())
    movement = np.zeros_like(applied)
    movement[:, free] = _solved(stiffness[np.ix_(free, free)], applied[:, free], free)

    basic = (movement @ forces_from.T).reshape(len(loadings), -1, 3)
    reactions = (movement @ stiffness - applied).reshape(len(loadings), -1, 3) * fixed
    return Solution(
        displacements=movement.reshape(len(loadings), -1, 3)[..., :2],
        reactions=reactions[..., :2],
        end_forces=held + (basic.swapaxes(0, 1) @ local).swapaxes(0, 1),
        ends=ends,
        lengths=L,
        directions=directions,
        loads=loads,
    )


def _rotations(directions: Array, ends: Indices, size: int) -> Array:
    """Each element's six local movements in terms of the frame's."""
    rotations = np.zeros((len(ends), 6, size))
    each, (cos, sin) = np.arange(len(ends)), directions.T
    for row, x in ((0, 3 * ends[:, 0]), (3, 3 * ends[:, 1])):
        rotations[each, row, x], rotations[each, row, x + 1] = cos, sin
        rotations[each, row + 1, x], rotations[each, row + 1, x + 1] = -sin, cos
        rotations[each, row + 2, x + 2] = 1
    return rotations


def _spread_loads(loadings: Sequence[Loading], directions: Array) -> SpreadLoads:
    rows = [
        (case, load.element, load.start, load.end, load.wx, load.wy, *load.at_end)
        for case, loading in enumerate(loadings)
        for load in loading.element_loads
    ]
    table = np.array(rows, dtype=float).reshape(-1, 8).T
    (case, element), (start, end), wx, wy = table[:2].astype(np.intp), table[2:4], table[4::2], table[5::2]
    cos, sin = directions[element].T
    first, last = np.stack([wx * cos + wy * sin, wy * cos - wx * sin], axis=1)
    ramps = end - start > SHORTEST_RAMP
    slopes = (last - first) * ramps / np.maximum(end - start, SHORTEST_RAMP)
    return SpreadLoads(case, element, start, end, *np.where(ramps, first, (first + last) / 2), *slopes)


def _held_end_forces(loads: SpreadLoads, lengths: Array, local: Array, release: Array, cases: int) -> Array:
    """The forces on each element's ends while the nodes are held still."""
    L = lengths[loads.element]
    a, b = loads.start / L, loads.end / L
    n = np.arange(1, 6)[:, None]
    powers = (b**n - a**n) / n

    def moments_of(intensity: Array, slope: Array) -> Array:
        """The load's total, and its first three moments about end i in shares of the length."""
        return -L * (intensity * powers[:-1] + slope * L * (powers[1:] - a * powers[:-1]))

    p1, p2, _, _ = moments_of(loads.along, loads.along_slope)
    m1, m2, m3, m4 = moments_of(loads.across, loads.across_slope)
    zero = np.zeros_like(L)
    simple = np.stack([p1 - p2, m1 - m2, zero, p2, m2, zero], axis=1)
    moments = np.stack([zero, L * (m2 - 2 * m3 + m4), L * (m4 - m3)], axis=1)
    released = np.einsum("lab,lb->la", release[loads.element], moments)
    held = np.zeros((cases, len(lengths), 6))
    np.add.at(held, (loads.case, loads.element), simple + np.einsum("la,laf->lf", released, local[loads.element]))
    return held


def _solved(stiffness: Array, applied: Array, freedoms: Indices) -> Array:
    # The floor keeps rounding noise on a freedom with no stiffness from being scaled up to look sound.
    scale = 1 / np.sqrt(np.maximum(np.diag(stiffness), 1e-3))
    balanced = stiffness * scale * scale[:, None]
    # One more load case, irregular so that no mechanism can escape it, tests the frame with the same factors.
    probe = np.cos(np.arange(len(scale)) ** 2 * 0.7) + 0.1
    try:
        solved = np.linalg.solve(balanced, np.vstack([applied * scale, probe]).T).T
        if np.abs(solved[-1]).max(initial=0) < MECHANISM_FLEXIBILITY:
            return np.asarray(solved[:-1] * scale, dtype=float)
    except np.linalg.LinAlgError:
        pass
    mode = np.abs(np.linalg.eigh(balanced)[1][:, 0] * scale) * (freedoms % 3 != 2)
    raise MechanismError(int(freedoms[np.argmax(mode >= 0.999 * mode.max())] // 3))
