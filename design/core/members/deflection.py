"""Serviceability: the deflection limits of 6.6, and the checks that keep a floor from bouncing."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..analysis.analogue import Member
from ..arrays import Array
from ..checks import Check, governing
from ..standards.tpic2019 import serviceability as tpic
from ..truss import Truss
from . import service_rules as rules
from .spans import cantilevers, held_stretches, supported_spans, top_bearing_factor
from .vibration import Vibration, check_room, check_vibration, rooms_of

# A limit on a shorter length would be a hair's breadth, which the rest of the truss uses up by turning.
SHORTEST_LENGTH = 300.0
BEAMS = ("top", "bottom", "collar")


@dataclass(frozen=True)
class Deflections:
    """The largest movements in mm, under the whole service load and under its variable part."""

    checks: tuple[Check, ...]
    vertical: tuple[float, float]
    horizontal: tuple[float, float]
    vibration: Vibration | None


def check_deflections(truss: Truss) -> Deflections:
    limits, factor = limits_of(truss), top_bearing_factor(truss.frame)
    beams = (member for member in truss.analogue.members if member.piece.role in BEAMS)
    checks = [_panel(truss, each, limits, factor) for each in beams if not (each.overhang and truss.outline.floor)]
    x, uy = _truss_deflections(truss)
    uy = uy * factor
    checks += _spans(truss, x, uy, limits, factor)
    supports = [support.node for support in truss.analogue.model.supports]
    ux = truss.sls.combined(truss.solution.displacements[:, supports, 0]) * factor
    checks.append(governing(rules.ROLLER, "truss", None, truss.sls.ids, np.abs(ux).max(axis=1), tpic.ROLLER_TRAVEL))
    vibration = check_vibration(truss)
    checks += [*(vibration.checks if vibration else ()), *check_room(truss)]
    return Deflections(tuple(checks), _total_and_variable(uy), _total_and_variable(ux), vibration)


def limits_of(truss: Truss) -> tpic.Limits:
    ceiling, code = truss.spec.ceiling, truss.loads.code
    if truss.outline.floor:
        return tpic.FLOOR
    limits = tpic.part_4_roof(ceiling, code == "farm") if truss.loads.engineered else tpic.any_roof(ceiling)
    if rooms_of(truss):
        return limits._replace(variable=tpic.FLOOR.variable, bottom_panel=tpic.FLOOR.bottom_panel)
    return tpic.part_9_roof(ceiling) if code == "part9" else limits


def _spans(truss: Truss, x: Array, uy: Array, limits: tpic.Limits, factor: float) -> Iterator[Check]:
    ids, raised = truss.sls.ids, {"factor": factor} if factor > 1 else {}
    staying = [index for index, each in enumerate(truss.sls.combinations) if each.long_term]
    lasting = [ids[index] for index in staying]
    for part, left, right in (*supported_spans(truss), *held_stretches(truss)):
        within, L = uy[:, (x >= left.x - 1e-6) & (x <= right.x + 1e-6)], max(right.x - left.x, SHORTEST_LENGTH)
        sag = np.abs(within).max(axis=1)
        yield governing(rules.DEFLECTION, "truss", part, ids, sag, L / limits.total, L=L, limit=limits.total, **raised)
        if limit := limits.variable:
            variable = np.abs(within - within[0]).max(axis=1)
            yield governing(rules.VARIABLE, "truss", part, ids, variable, L / limit, L=L, limit=limit, **raised)
        yield governing(rules.PERMANENT, "truss", part, lasting, sag[staying], L / tpic.PERMANENT, L=L, **raised)
    for side, root, length in cantilevers(truss):
        sag = np.abs(uy[:, x <= root + 1e-6] if side == "left" else uy[:, x >= root - 1e-6]).max(axis=1)
        CL = max(length, SHORTEST_LENGTH)
        yield governing(rules.CANTILEVER, "truss", side, ids, sag, CL / tpic.CANTILEVER, CL=CL, **raised)


def _total_and_variable(movement: Array) -> tuple[float, float]:
    return float(np.abs(movement).max()), float(np.abs(movement - movement[0]).max())


def _along(truss: Truss, elements: list[int]) -> tuple[Array, Array]:
    """The x of every station on these elements, and its vertical movement in each service combination."""
    places = np.array(elements)
    return truss.station_x.take(places, axis=0).ravel(), truss.service.uy.take(places, axis=1).reshape(
        len(truss.sls.ids), -1
    )


def _truss_deflections(truss: Truss) -> tuple[Array, Array]:
    """6.6.2(3): at every panel point, and anywhere along a chord that carries a ceiling."""
    analogue = truss.analogue
    x, uy = _along(truss, [*analogue.chord_elements["bottom"], *analogue.chord_elements.get("collar", ())])
    nodes = sorted({node for member in analogue.members if not member.overhang for node in member.nodes})
    at_nodes = truss.sls.combined(truss.solution.displacements[:, nodes, 1])
    return np.append(x, [analogue.model.nodes[node].at[0] for node in nodes]), np.hstack([uy, at_nodes])


def _panel(truss: Truss, member: Member, limits: tpic.Limits, factor: float) -> Check:
    x, uy = _along(truss, list(member.elements))
    if member.overhang:
        return _overhang(truss, member, x, uy * factor)
    if (run := x.item(-1) - x.item(0)) < 1:  # the upright of a step bends sideways
        uy = truss.service.ux[:, member.elements].reshape(uy.shape)
    share = (x - x.item(0)) / run
    sag = np.abs(uy - uy[:, :1] * (1 - share) - uy[:, -1:] * share).max(axis=1) * factor
    piece, ids, PL = member.piece, truss.sls.ids, member.length
    if piece.role == "top":
        return governing(rules.TOP_PANEL, piece.id, member.id, ids, sag, PL / tpic.TOP_PANEL, PL=PL)
    rule, limit = rules.COLLAR if piece.role == "collar" else rules.BOTTOM_PANEL, limits.bottom_panel
    return governing(rule, piece.id, member.id, ids, sag, PL / limit, PL=PL, limit=limit)


def _overhang(truss: Truss, member: Member, x: Array, uy: Array) -> Check:
    """Its sag below its root, or its own bending either way. Being tipped up whole by the span's sag is neither."""
    if member.elements[0] == truss.analogue.chord_elements[member.piece.role][0]:
        x, uy = x[::-1], uy[:, ::-1]
    reach, rise = np.abs(x - x[0]), uy - uy[:, :1]
    # The slope at the root, from the first three stations of the parabola there.
    tipped = (4 * rise[:, 1:2] - rise[:, 2:3]) / reach[2] * reach
    movement, OL = np.maximum(-rise, np.abs(rise - tipped)).max(axis=1), max(float(reach[-1]), SHORTEST_LENGTH)
    return governing(rules.OVERHANG, member.piece.id, member.id, truss.sls.ids, movement, OL / tpic.OVERHANG, OL=OL)
