"""The four-sided bays, whose chords must carry the truss's shear by bending."""

from itertools import pairwise
from typing import NamedTuple

from ..framing.frame import Frame, Joint
from .carried import span_ends


class Bay(NamedTuple):
    top: tuple[float, float]  # the x of its two joints on the top chord
    floor: tuple[float, float]  # clear, along the bottom chord


def open_bays(frame: Frame) -> list[Bay]:
    """Those within a span: a bay is four-sided if its two top joints have no bottom joint in common."""
    if frame.is_triangulated:
        return []
    held = [(joint, feet) for joint in frame.along["top"] if (feet := _feet(frame, joint))]
    bays = [
        Bay((left.station.at[0], right.station.at[0]), (before[-1].station.end, after[0].station.start))
        for (left, before), (right, after) in pairwise(held)
        if before[-1] is not after[0]
    ]
    spans = span_ends(frame)
    return [bay for bay in bays if any(start < sum(bay.floor) / 2 < end for start, end in spans)]


def _feet(frame: Frame, top: Joint) -> list[Joint]:
    """The bottom joints that its webs run to, left to right. A heel is its own foot."""
    webs = {web.id for web in top.webs}
    return [joint for joint in frame.along["bottom"] if joint is top or any(web.id in webs for web in joint.webs)]
