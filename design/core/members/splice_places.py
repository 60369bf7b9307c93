"""Where a splice may be (6.7.2.1, 6.7.2.2), and the pinned splice that this engine cannot check."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..checks import Message
from ..framing.frame import Frame, Joint
from ..geometry import point_at
from ..truss import Truss
from .axial import mean_forces

CLEARANCE = 610.0
_BEARING_JOINTS = {"top": "a top chord bearing joint", "bottom": "an extended bearing joint"}

Fault = tuple[str, str]


def errors_of_splices(truss: Truss) -> list[Message]:
    faults = [fault for role in ("top", "bottom") for fault in _misplaced(truss.frame, role)]
    return [Message("error", *fault) for fault in dict.fromkeys([*faults, *_hinged_struts(truss)])]


def _misplaced(frame: Frame, role: str) -> Iterator[Fault]:
    joints = frame.along[role]
    if not any(joint.kind == "splice" for joint in joints):
        return
    points = [joint for joint in joints if joint.station.is_panel_point and joint.kind != "tie"]
    bearing_joints = _bearing_joints(frame, role, points)
    for joint in (joint for joint in points if joint.kind == "splice"):
        if joint.station.moment:
            yield "6.7.2.2(1)", f"{joint.id}: a splice at a joint must be pinned."
        if joint in bearing_joints:
            yield "6.7.2.2(2)", f"{joint.id}: a splice may not be at {_BEARING_JOINTS[role]}. Move it to another joint."
    # A panel at an open end has a joint on one side only.
    for left, right in pairwise([None, *points, None]):
        start, end = left.station.at[0] if left else -math.inf, right.station.at[0] if right else math.inf
        splices = [joint for joint in joints if joint.kind == "splice" and start < joint.station.at[0] < end]
        for splice in splices:
            for joint in filter(None, (left, right)):
                yield from _near_an_end(frame, role, splice, joint, joint in bearing_joints)
        if len(splices) > 1:
            yield from _crowded(frame, role, splices, points)


def _bearing_joints(frame: Frame, role: str, points: Sequence[Joint]) -> list[Joint]:
    """The last joints before the chord runs on to its own bearing."""
    outline = frame.chords.outline
    sides = {-(bearing.centre > outline.span / 2) for bearing in frame.bearings if bearing.chord == role == "top"}
    sides |= {end.side for end in frame.chords.ends if end.detail == "open"}
    return [points[side] for side in sides if points]


def _near_an_end(frame: Frame, role: str, splice: Joint, joint: Joint, at_bearing: bool) -> Iterator[Fault]:
    if joint.kind != "heel" and not at_bearing:
        return
    x, station = splice.station.at[0], joint.station
    if not splice.station.moment:
        panel = "a heel panel" if joint.kind == "heel" else f"a panel with {_BEARING_JOINTS[role]}"
        text = f"a pinned splice may not be in {panel}. Move it, or make it a moment splice."
        yield "6.7.2.1(2)", f"{splice.id}: {text}"
        return
    if joint.kind == "heel":
        clause, mark, mark_x = "6.7.2.1(3)(a)", "the end of the scarf", min(max(x, station.start), station.end)
    else:
        clause, mark, mark_x = "6.7.2.1(3)(b)", f"the bearing joint {joint.id}", station.at[0]
    if (distance := _along(frame, role, x, mark_x)) < CLEARANCE:
        yield clause, f"{splice.id}: a moment splice must be 610 mm from {mark}, and is {math.floor(distance)} mm."


def _crowded(frame: Frame, role: str, splices: Sequence[Joint], points: Sequence[Joint]) -> Iterator[Fault]:
    names, most = ", ".join(splice.id for splice in splices), 1 if role == "top" else 2
    if len(splices) > most:
        yield (
            "6.7.2.1(4)",
            f"{names}: a {role} chord panel may hold only {'one splice' if most == 1 else 'two splices'}.",
        )
        return
    for other in (joint for joint in points if joint.kind == "splice"):
        if any(_along(frame, role, each.station.at[0], other.station.at[0]) < CLEARANCE for each in splices):
            yield "6.7.2.1(4)", f"{names}: two splices in a panel must be 610 mm from the splice at {other.id}."


def _along(frame: Frame, role: str, one: float, other: float) -> float:
    edge = frame.chords[role].inner
    return round(math.dist(point_at(edge, one), point_at(edge, other)), 6)


def _hinged_struts(truss: Truss) -> Iterator[Fault]:
    """A hinge in a strut can buckle far below the load that an effective length of 0.8 would allow."""
    elements = truss.analogue.model.elements
    for member in truss.analogue.members:
        hinged = any(elements[index].pin_i for index in member.elements[1:])
        if hinged and min(force.min() for force in mean_forces(truss, member)) < -1:
            text = f"Not checked: panel {member.id} is in compression and has a pinned splice in it."
            yield "6.5.3.1", f"{text} Move the splice to a joint, or make it a moment splice."
