"""How far across a chord each carried load must be fastened, so that it does not split the chord (7.5.6)."""

import math
from typing import NamedTuple

import numpy as np

from ..checks import Message
from ..loads.carried import extent_of
from ..standards.tpic2019.joints import cross_grain_bite
from ..truss import Truss

HANGER_SPACING = 610.0  # taken for a line load
LEAST_BITE = 25  # the formula starts from nothing, which no builder can follow


class Hanger(NamedTuple):
    load: str  # P1 is the first point load, and Q1 the first line load
    chord: str
    start: float
    end: float
    force: float  # factored, on one hanger, downward
    bite: int


def hangers_of(truss: Truss) -> list[Hanger]:
    """For loads that pull on a chord's outer edge."""
    spec, factors = truss.spec, truss.uls.factors
    points = factors @ np.array([case.points for case in truss.cases])
    lines = factors @ np.array([case.carried for case in truss.cases]) * HANGER_SPACING
    loads = [(f"P{n + 1}", each.chord, each.at, each.at, points[:, n]) for n, each in enumerate(spec.point_loads)]
    loads += [
        (f"Q{n + 1}", each.chord, *extent_of(each, truss.outline), lines[:, n])
        for n, each in enumerate(spec.line_loads)
    ]
    hangers = []
    for name, role, start, end, forces in loads:
        force, chord = forces.max() if role == "bottom" else forces.min(), truss.frame.chords[role]
        pull = force if role == "bottom" else -force
        lumbers = {chord.lumber_at(x) for x in (start, end, *(x for x, _ in chord.centre if start < x < end))}
        if (bite := max(float(cross_grain_bite(pull, lumber)) for lumber in lumbers)) > 0:
            hangers.append(Hanger(name, role, start, end, float(force), max(math.ceil(bite - 1e-9), LEAST_BITE)))
    return hangers


def hanger_messages(truss: Truss) -> list[Message]:
    hangers, messages = hangers_of(truss), []
    for role, way in (("bottom", "up"), ("top", "down")):
        kinds = ([each for each in hangers if each.chord == role and each.load[0] == kind] for kind in "PQ")
        if needs := [_needs(alike, way) for alike in kinds if alike]:
            text = f"Each hanger on the {role} chord must hold its factored load, and not split the chord."
            messages.append(Message("warning", "7.5.6", " ".join([text, *needs])))
    return messages


def _needs(hangers: list[Hanger], way: str) -> str:
    """The most that any of these point loads, or of these line loads, asks."""
    names = [each.load for each in hangers]
    which = ", ".join(names) if len(names) <= 4 else f"{names[0]} to {names[-1]}"
    bite, force = max(each.bite for each in hangers), math.ceil(max(abs(each.force) for each in hangers) / 10) / 100
    spacing = f" at {HANGER_SPACING:.0f} mm or closer" if hangers[0].end > hangers[0].start else ""
    return f"{which}: {'up to ' * (len(names) > 1)}{force:g} kN{spacing}, fastened at least {bite} mm {way}."
