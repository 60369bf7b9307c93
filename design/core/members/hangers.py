"""How far across a chord each carried load must be fastened, so that it does not split the chord (7.5.6)."""

import math
from typing import NamedTuple

import numpy as np

from ..checks import Message
from ..loads.carried import extent_of
from ..standards.tpic2019.joints import cross_grain_bite
from ..truss import Truss

HANGER_SPACING = 610.0  # taken for a line load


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
            hangers.append(Hanger(name, role, start, end, float(force), math.ceil(bite - 1e-9)))
    return hangers


def hanger_messages(truss: Truss) -> list[Message]:
    hangers, messages = hangers_of(truss), []
    for role, way in (("bottom", "up"), ("top", "down")):
        if hung := [hanger for hanger in hangers if hanger.chord == role]:
            bite, force = max(each.bite for each in hung), math.ceil(max(abs(each.force) for each in hung) / 10) / 100
            text = f"The hangers at x = {_places(hung)} mm must be fastened at least {bite} mm {way} the {role} chord,"
            spacing = ", at 610 mm or less under a line load" if any(each.end > each.start for each in hung) else ""
            messages.append(Message("warning", "7.5.6", f"{text} and each hold a factored {force:g} kN{spacing}."))
    return messages


def _places(hangers: list[Hanger]) -> str:
    places = [f"{each.start:.0f}" + (f" to {each.end:.0f}" if each.end > each.start else "") for each in hangers]
    if len(places) > 4:
        return f"{min(each.start for each in hangers):.0f} to {max(each.end for each in hangers):.0f}"
    return ", ".join(dict.fromkeys(places))
