"""Joints that no plate would hold, remembered so that a like joint under like forces is not plated again."""

import math
from collections.abc import Hashable
from typing import NamedTuple

from ..checks import UNBOUNDED
from ..framing.frame import Joint, Piece
from ..joints.shortfall import Shortfall
from ..trial import Trial
from .cost import forces_at_joints

NET_SECTION = "7.5.5"
SURELY_OVER = 1.15  # a nearest miss is found quickly, and may overstate its ratio
SLIGHT = 0.25  # of a joint's largest force


class Unheld(NamedTuple):
    joint: Joint
    ratio: float
    pieces: tuple[Piece, ...]  # that fell short, the worst first
    torn: bool = False  # the first of them in the wood, so that a better grade would help


def unheld_of(shortfall: Shortfall) -> Unheld:
    worst = next((check for check in shortfall.checks if check.ratio < UNBOUNDED), None)
    torn = worst is not None and worst.rule.clause == NET_SECTION
    return Unheld(shortfall.joint, worst.ratio if worst else 1.5, tuple(shortfall.pieces), torn)


class Shortfalls:
    def __init__(self) -> None:
        self._known: dict[Hashable, list[tuple[list[float], Unheld]]] = {}

    def add(self, trial: Trial, shortfall: Shortfall) -> Unheld:
        unheld, joint = unheld_of(shortfall), shortfall.joint
        # The others turn on grade, moment or a neighbour's plate, which a likeness does not show.
        if shortfall.cause in ("grip", "steel") and joint.kind not in ("splice", "lap", "stud"):
            self._known.setdefault(_likeness(trial, joint), []).append((forces_at_joints(trial)[joint.id], unheld))
        return unheld

    def foreseen(self, trial: Trial) -> Unheld | None:
        forces = forces_at_joints(trial) if self._known else {}
        found = []
        for joint in trial.truss.frame.joints if forces else ():
            for before, unheld in self._known.get(_likeness(trial, joint), ()):
                least = SLIGHT * max(before)
                share = min(
                    (now / then for now, then in zip(forces[joint.id], before, strict=True) if then > least), default=0
                )
                if share > 0.998 or share * unheld.ratio > SURELY_OVER:
                    pieces = tuple(joint.pieces[unheld.joint.pieces.index(piece)] for piece in unheld.pieces)
                    found.append(Unheld(joint, max(1.01, share * unheld.ratio), pieces))
        return max(found, key=lambda each: each.ratio, default=None)


def _likeness(trial: Trial, joint: Joint) -> Hashable:
    pieces = tuple(
        (piece.role, piece.lumber.d, round(math.degrees(math.atan2(*piece.grain)) / 3)) for piece in joint.pieces
    )
    end = trial.truss.frame.chords.ends[joint.station.vertex or 0] if joint.kind == "heel" else None
    return joint.kind, pieces, end and (end.detail, end.full_length, round(end.butt_cut))
