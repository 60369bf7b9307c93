"""Trusses that hang from their top chord (6.7.6, Appendix E)."""

import math
from typing import NamedTuple

import numpy as np

from ..analysis.analogue import Member
from ..arrays import Array, Mask
from ..checks import Check, Message, Value, governing
from ..framing.frame import Joint
from ..lumber import Lumber, lumber_of
from ..spec import Bearing
from ..standards.tpic2019.joints import K_SF
from ..standards.tpic2019.top_bearings import LARGEST_GAP, Row, single_chord_limits
from ..truss import Truss
from . import rules

SPF_NO2 = lumber_of(4, "SPF", "No.2")


class TopBearing(NamedTuple):
    joint: Joint
    gap: float | None  # A, from the bearing to the end vertical; None at a heel, whose tail is analysed as a beam
    limits: Row | None  # None if the tables do not cover its lumber


def top_bearing(truss: Truss, bearing: Bearing) -> TopBearing | None:
    """None for a bottom chord bearing, and at an open end, where a lone chord rests on its bearing (A.2.7)."""
    end = truss.frame.chords.ends[bearing.centre > truss.outline.span / 2]
    if bearing.chord != "top" or end.detail == "open":
        return None
    joint, chord = truss.frame.along["top"][end.side], truss.frame.chords.top.lumbers[end.side]
    diagonal: Lumber | None
    if end.throat:
        gap, diagonal = None, truss.frame.chords.bottom.lumbers[end.side]
    else:
        gap = max(0.0, -end.inset_of(bearing) - bearing.width)
        diagonals = (web.lumber for web in joint.webs if web.role == "web" and not web.vertical)
        diagonal = min(diagonals, key=_size, default=None)
    limits = single_chord_limits(chord.flat, _size(chord), _size(diagonal) if diagonal else None, bool(bearing.block))
    return TopBearing(joint, gap, limits if _is_tabulated(chord) else None)


def plate_gaps(truss: Truss) -> dict[str, tuple[float, float]]:
    """Gaps B and C, for each top chord bearing joint."""
    found = (top_bearing(truss, bearing) for bearing in truss.frame.bearings)
    return {
        each.joint.id: (each.limits.B or 0.0, each.limits.C)
        for each in found
        if each and each.limits and each.gap is not None
    }


def is_tabulated_stub(truss: Truss, member: Member) -> bool:
    """Whether a tail spans no more than gap A, where the tested reactions stand for the wood's shear."""
    left, right = (truss.analogue.model.nodes[node].at[0] for node in member.nodes)
    end = truss.frame.chords.ends[left > truss.outline.span / 2]
    return member.piece.role == "top" and end.detail == "vertical" and right - left <= LARGEST_GAP + 1e-6


def lifts_off(truss: Truss, member: Member) -> Mask:
    """By combination, whether a bearing at one of its ends has to hold it down."""
    return np.asarray((truss.uls.factors @ truss.solution.reactions[:, list(member.nodes), 1]).min(axis=1) < -1)


def check_top_bearings(truss: Truss) -> list[Check]:
    checks, conditions, uls = [], truss.conditions, truss.uls
    for n, (bearing, nodes) in enumerate(zip(truss.frame.bearings, truss.analogue.bearing_nodes, strict=True), 1):
        if not ((found := top_bearing(truss, bearing)) and found.limits):
            continue
        R_f = np.abs(uls.combined(truss.solution.reactions[:, nodes[0], 1])) / truss.plies
        K_D = np.minimum(uls.K_D, 1) if truss.outline.on_flat else uls.K_D  # Table E.2, note 8
        factors = {"K_SF": K_SF(conditions), "K_T": conditions.K_T, "K_F": conditions.K_F}
        values: dict[str, Array | Value] = {"detail": ", ".join(found.limits.details), "K_D": K_D, **factors}
        values["R_listed"] = found.limits.reaction
        limit = K_D * (found.limits.reaction * math.prod(factors.values()))
        checks.append(governing(rules.TOP_REACTION, f"R{n}", found.joint.id, uls.ids, R_f, limit, **values))
        if found.gap is not None and found.limits.A:
            checks.append(Check(rules.TOP_GAP, f"R{n}", found.joint.id, found.gap, found.limits.A))
    return checks


def errors_of_top_bearings(truss: Truss) -> list[Message]:
    errors = []
    for n, (bearing, nodes) in enumerate(zip(truss.frame.bearings, truss.analogue.bearing_nodes, strict=True), 1):
        found = top_bearing(truss, bearing)
        if found and not found.limits:
            text = f"Not checked: Appendix E has no top chord bearing like R{n}. Use a top chord of S-P-F or D.Fir-L,"
            errors.append(
                Message("error", "6.7.6", f"{text} No.2 or better, and 2x4 or larger for it and its diagonal.")
            )
        if bearing.chord == "top" and not found and (joint := truss.analogue.joint_at(nodes[0])):
            text = f"Not checked: R{n} holds the top chord at joint {joint}, which is no detail of Appendix E."
            errors.append(Message("error", "6.7.6", f"{text} Move the bearing or the joint."))
    return errors


def _size(lumber: Lumber) -> float:
    return max(lumber.b, lumber.d)


def _is_tabulated(chord: Lumber) -> bool:
    """Table E.1's note 1 and Table E.2's note 2."""
    if not chord.composite:
        return chord.species in ("SPF", "DFL") and chord.no2_or_better
    strengths = ("f_b", "f_v", "f_c", "f_cp", "f_t", "E", "b")
    return not chord.flat and all(getattr(chord, name) >= getattr(SPF_NO2, name) for name in strengths)
