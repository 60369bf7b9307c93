"""The length that a point load needs where it rests on the top chord. No input gives the length that it has."""

import math
from collections.abc import Iterator

from ..checks import Message
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from .bearings import LEAST_CONTACT
from .entered import point_force


def seat_messages(truss: Truss) -> Iterator[Message]:
    needs, uls = {}, truss.uls
    for n, load in enumerate(truss.spec.point_loads):
        # A load on one of several plies is in a hanger.
        if (load.chord, load.direction) == ("top", "down") and (load.all_plies or truss.plies == 1):
            per_mm = tpic.Q_r(truss.frame.chords.top.lumber_at(load.at), truss.conditions, uls.K_D, 1.0) * truss.plies
            needs[f"P{n + 1}"] = math.ceil((uls.factors @ point_force(truss, n) / per_mm).max())
    if long := [f"{name} {length} mm" for name, length in needs.items() if length > LEAST_CONTACT]:
        text = f"A load that rests on the top chord needs at least this length of it: {', '.join(long)}."
        yield Message("warning", "6.5.4.1", text)
