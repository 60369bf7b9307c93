"""The deflection limits of 6.6, for a Part 9 roof: each applies to the whole service load."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..analysis.analogue import Member
from ..analysis.diagrams import SHARES
from ..arrays import Array
from ..checks import Check, governing
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from . import rules


@dataclass(frozen=True)
class Deflections:
    """The largest movements in mm, under the whole service load and under its variable part."""

    checks: tuple[Check, ...]
    vertical: tuple[float, float]
    horizontal: tuple[float, float]


def check_deflections(truss: Truss) -> Deflections:
    checks = [_panel(truss, member) for member in truss.analogue.members if member.piece.role != "web"]
    model, ids = truss.analogue.model, truss.sls.ids
    x, uy = _truss_deflections(truss)
    supports = [model.nodes[support.node].at[0] for support in model.supports]
    limit = tpic.CEILING[truss.spec.ceiling]
    for n, (left, right) in enumerate(pairwise(supports), 1):
        sag, L, part = np.abs(uy[:, (x >= left) & (x <= right)]).max(axis=1), right - left, f"span {n}"
        checks.append(governing(rules.DEFLECTION, "truss", part, ids, sag, L / limit, L=L, limit=limit))
        checks.append(governing(rules.PERMANENT, "truss", part, ids[:1], sag[:1], L / tpic.PERMANENT, L=L))
    ends = (("left", x <= supports[0], supports[0]), ("right", x >= supports[-1], truss.outline.span - supports[-1]))
    for side, beyond, CL in ends:
        if CL > 1:
            sag = np.abs(uy[:, beyond]).max(axis=1)
            checks.append(governing(rules.CANTILEVER, "truss", side, ids, sag, CL / tpic.CANTILEVER, CL=CL))
    ux = truss.sls.combined(truss.solution.displacements[:, [support.node for support in model.supports], 0])
    checks.append(governing(rules.ROLLER, "truss", None, ids, np.abs(ux).max(axis=1), tpic.ROLLER_TRAVEL))
    return Deflections(tuple(checks), _total_and_variable(uy), _total_and_variable(ux))


def _total_and_variable(movement: Array) -> tuple[float, float]:
    return float(np.abs(movement).max()), float(np.abs(movement - movement[0]).max())


def _along(truss: Truss, elements: list[int]) -> tuple[Array, Array]:
    """The x of every station on these elements, and its vertical movement in each service combination."""
    xs = np.array([node.at[0] for node in truss.analogue.model.nodes])[truss.solution.ends[elements]]
    x = xs[:, :1] * (1 - SHARES) + xs[:, 1:] * SHARES
    return x.ravel(), truss.service.uy[:, elements].reshape(len(truss.sls.ids), -1)


def _truss_deflections(truss: Truss) -> tuple[Array, Array]:
    """6.6.2(3): at every panel point, and anywhere along the bottom chord."""
    analogue = truss.analogue
    x, uy = _along(truss, list(analogue.chord_elements["bottom"]))
    nodes = sorted({node for member in analogue.members if not member.overhang for node in member.nodes})
    at_nodes = truss.sls.combined(truss.solution.displacements[:, nodes, 1])
    return np.append(x, [analogue.model.nodes[node].at[0] for node in nodes]), np.hstack([uy, at_nodes])


def _panel(truss: Truss, member: Member) -> Check:
    x, uy = _along(truss, list(member.elements))
    subject, ids = member.piece.id, truss.sls.ids
    if member.overhang:
        return _overhang(truss, member, x, uy)
    share = (x - x[0]) / (x[-1] - x[0])
    sag = np.abs(uy - uy[:, :1] * (1 - share) - uy[:, -1:] * share).max(axis=1)
    rule, limit = (
        (rules.TOP_PANEL, tpic.TOP_PANEL) if member.piece.role == "top" else (rules.BOTTOM_PANEL, tpic.BOTTOM_PANEL)
    )
    return governing(rule, subject, member.id, ids, sag, member.length / limit, PL=member.length)


def _overhang(truss: Truss, member: Member, x: Array, uy: Array) -> Check:
    """Its sag below the heel, or its own bending either way. Being tipped up whole by the span's sag is neither."""
    if x[0] < 0:
        x, uy = x[::-1], uy[:, ::-1]
    reach, rise = np.abs(x - x[0]), uy - uy[:, :1]
    # The slope at the heel, from the first three stations of the parabola there.
    tipped = (4 * rise[:, 1:2] - rise[:, 2:3]) / reach[2] * reach
    movement, OL = np.maximum(-rise, np.abs(rise - tipped)).max(axis=1), float(reach[-1])
    return governing(rules.OVERHANG, member.piece.id, member.id, truss.sls.ids, movement, OL / tpic.OVERHANG, OL=OL)
