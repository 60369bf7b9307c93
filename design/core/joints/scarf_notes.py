"""The tie plate that B.2.2 and B.2.4(4) advise on a long scarf. It carries no design force, and none is placed."""

from collections.abc import Iterator, Sequence

from ..checks import Message
from ..truss import Truss
from .records import PlatedJoint

LONGEST_LOOSE_TIP = 305.0  # our reading of a long scarf: this much of it lies outside the heel plate


def notes_on_scarfs(truss: Truss, joints: Sequence[PlatedJoint]) -> Iterator[Message]:
    loose = []
    for heel in (each for each in joints if each.joint.kind == "heel"):
        end = truss.frame.chords.ends[heel.joint.station.vertex or 0]
        tip = min(end.chord_scarf, *(abs(x - end.x) for x, _ in heel.plate.outline(0)))
        loose += [heel.joint.id] * (tip > LONGEST_LOOSE_TIP and end.detail != "girder")
    if loose:
        text = f"The chords are loose outside the heel plate at {' and '.join(loose)}: add a tie plate near the tip."
        yield Message("warning", "B.2.2", text)
