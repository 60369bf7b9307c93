"""How far across a chord each carried load must be fastened, so that it does not split the chord (7.5.6)."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..checks import Message
from ..loads.carried import extent_of
from ..standards.tpic2019.joints import cross_grain_bite
from ..truss import Truss
from .entered import line_intensities, point_force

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
    """For loads that pull on a chord's outer edge hard enough to split it."""
    return [each for each in _both_ways(truss, "down") if each.bite and (each.force > 0) == (each.chord == "bottom")]


def _both_ways(truss: Truss, direction: str) -> Iterator[Hanger]:
    """Each load of this direction at its greatest each way that it acts. The bite is 0 where 7.5.6 asks for none."""
    spec = truss.spec
    loads = [(f"P{n + 1}", each, each.at, each.at, point_force(truss, n)) for n, each in enumerate(spec.point_loads)]
    lines = [
        (f"Q{n + 1}", each, *extent_of(each, truss.outline), line_intensities(truss, n) * HANGER_SPACING)
        for n, each in enumerate(spec.line_loads)
    ]
    for name, load, start, end, by_case in (*loads, *lines):
        if load.direction != direction:
            continue
        forces, chord = truss.uls.factors @ by_case, truss.frame.chords[load.chord]
        lumbers = {chord.lumber_at(x) for x in (start, end, *(x for x, _ in chord.centre if start < x < end))}
        for force in (max(forces.max(), 0.0), min(forces.min(), 0.0)):
            if abs(force) > 1:
                bite = max(float(cross_grain_bite(np.abs(force), lumber)) for lumber in lumbers)
                least = max(math.ceil(bite - 1e-9), LEAST_BITE) if bite > 0 and direction == "down" else 0
                yield Hanger(name, load.chord, start, end, float(force), least)


def hanger_messages(truss: Truss) -> list[Message]:
    upright = list(_both_ways(truss, "down"))
    hung = [each for each in upright if each.chord == "bottom" and each.force > 0 and each.bite]
    lifted = {role: [each for each in upright if each.chord == role and each.force < 0] for role in ("top", "bottom")}
    holds = "must hold its factored load, and not split the chord."
    groups = (
        (f"Each hanger on the bottom chord {holds}", hung, "up"),
        (f"Each hanger on the top chord {holds}", lifted["top"], "down"),
        ("Each hanger on the bottom chord must hold its factored uplift.", lifted["bottom"], "down"),
        ("Connect each sideways load for its factored force.", list(_both_ways(truss, "right")), ""),
    )
    messages = []
    for text, hangers, way in groups:
        kinds = ([each for each in hangers if each.load[0] == kind] for kind in "PQ")
        if needs := [_needs(alike, way) for alike in kinds if alike]:
            messages.append(Message("warning", "7.5.6", " ".join([text, *needs])))
    return messages


def _needs(hangers: list[Hanger], way: str) -> str:
    """The most that any of these point loads, or of these line loads, asks."""
    names = list(dict.fromkeys(each.load for each in hangers))
    which = ", ".join(names) if len(names) <= 4 else f"{names[0]} to {names[-1]}"
    bite, force = max(each.bite for each in hangers), math.ceil(max(abs(each.force) for each in hangers) / 10) / 100
    spacing = f" at {HANGER_SPACING:.0f} mm or closer" if hangers[0].end > hangers[0].start else ""
    fastened = f", fastened at least {bite} mm {way}" if bite else ""
    return f"{which}: {'up to ' * (len(names) > 1)}{force:g} kN{spacing}{fastened}."
