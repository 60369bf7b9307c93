"""What each joint of an analysed truss is asked to do, with what its bearing or its moment adds."""

import math
from dataclasses import replace

import numpy as np

from ..framing.frame import Joint
from ..geometry import HalfPlane, Polygon, clipped, left_of, point_at, segment_at
from ..members.heel_shear import heel_shear
from ..members.top_bearings import plate_gaps
from ..spec import Bearing
from ..standards.tpic2019 import members as tpic_members
from ..standards.tpic2019.joints import FLUSH_PLATE_WIDTH
from ..truss import Truss
from . import rules
from .bites import SLACK
from .duty import Bite, Duty, JointForces, NetShear, SpliceMoment, on_wide_face
from .handed import Handed
from .shape import centre_line

SHORT_WEB = 120.0


def duties_of(truss: Truss) -> list[Duty]:
    handed, gaps = Handed(truss), plate_gaps(truss)
    # A plate on the wide face cannot reach a block.
    joints = (replace(joint, webs=()) if on_wide_face(joint) else joint for joint in truss.frame.joints)
    duties = [
        Duty(
            joint,
            handed.at(joint),
            covers=_at_top_bearing(joint, *gaps[joint.id]) if joint.id in gaps else (),
            moment=_moment(truss, joint) if joint.station.moment else None,
        )
        for joint in joints
    ]
    return _with_short_webs_spanned(duties)


def _with_short_webs_spanned(duties: list[Duty]) -> list[Duty]:
    """A lone web too short for a plate at each end gets one from chord to chord, at its lower joint."""
    ends: dict[str, list[Duty]] = {}
    for duty in duties:
        joint = duty.joint
        if joint.kind in ("corner", "web") and len(joint.webs) == 1 and not duty.covers:
            ends.setdefault(joint.webs[0].id, []).append(duty)
    for pair in (pair for pair in ends.values() if len(pair) == 2):
        lower, upper = sorted(pair, key=lambda duty: duty.joint.station.at[1])
        if math.dist(*centre_line(lower.joint.webs[0])) < SHORT_WEB and upper.forces.hung is None:
            joint = replace(lower.joint, chords=(*upper.joint.chords, *lower.joint.chords))
            top, bottom = upper.forces.own[0], lower.forces.own[0]
            forces = JointForces(np.array([top, -top - bottom, bottom]).round(6), hung=lower.forces.hung)
            spanned = Duty(joint, forces, shared_with=upper.joint.id)
            duties = [spanned if duty is lower else duty for duty in duties if duty is not upper]
    return duties


def flush_over(truss: Truss, duty: Duty, bearing: Bearing) -> Duty | None:
    """6.5.4.2 and 7.5.9: the same joint with its plate flush with the chord's underside, and over the whole bearing."""
    joint, outline = duty.joint, truss.outline
    start, end = max(bearing.start, 0), min(bearing.end, outline.span)
    (_, y), (_, y_end) = point_at(outline.underside, start), point_at(outline.underside, end)
    chord = joint.chords[-1]
    if abs(y - y_end) > 0.01 or chord.role != "bottom" or abs(chord.grain[1]) > 1e-6:
        return None
    width = max(end - start, FLUSH_PLATE_WIDTH)
    left = min(max((start + end - width) / 2, 0), outline.span - width)
    height = chord.lumber.depth if chord.lumber.flat else FLUSH_PLATE_WIDTH
    along, up = (
        ((left, y + height / 2), (left + width, y + height / 2)),
        ((left + width / 2, y), (left + width / 2, y + height)),
    )
    bites = (
        Bite(rules.FLUSH, (1.0, 0.0), width - SLACK, along, values={"measured": "along the bearing"}),
        Bite(rules.FLUSH, (0.0, 1.0), height - SLACK, up, values={"measured": "up from the bearing"}),
    )
    return replace(duty, covers=(*duty.covers, *((len(joint.pieces) - 1, bite) for bite in bites)))


def net_shear(truss: Truss, joint: Joint) -> NetShear | None:
    """F.4, where the wood of a girder heel is not enough. F.1 leaves out composite lumber."""
    if joint.kind != "heel" or joint.chords[1].lumber.composite:
        return None
    # In any other heel the bottom chord has been cut away where the centre lines meet.
    if truss.frame.chords.ends[joint.station.vertex or 0].detail != "girder":
        return None
    shear = heel_shear(truss, joint)
    return NetShear(shear.V_fNet, (shear.start, shear.end)) if shear and shear.needed else None


def shear_plate(heel: Duty, shear: NetShear) -> Duty:
    """A plate of its own, on the bottom chord alone."""
    joint, (start, end) = heel.joint, shear.line
    at = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    station = replace(joint.station, kind="shear", at=at)
    nothing = np.zeros_like(heel.forces.own[:1])
    return Duty(Joint(f"{joint.id}S", station, joint.chords[1:], ()), JointForces(nothing), shear=shear)


def voids_of(truss: Truss) -> list[Polygon]:
    """The attic room and the duct chase."""
    outline, chords = truss.outline, truss.frame.chords
    stretches = [(*outline.chase, math.inf)] if outline.chase else []
    stretches += [outline.room[:3]] if outline.room else []
    low, high, voids = min(y for _, y in outline.underside), max(y for _, y in outline.top), []
    for left, right, ceiling in stretches:
        planes = [HalfPlane((0, 1), min(ceiling, high))]
        for chord in (chords.top, chords.bottom):
            planes += map(chord.clear_side, range(segment_at(chord.inner, left), segment_at(chord.inner, right) + 1))
        voids.append(clipped(((left, low), (right, low), (right, high), (left, high)), *planes))
    return [void for void in voids if void]


def _at_top_bearing(joint: Joint, B: float, C: float) -> tuple[tuple[int, Bite], ...]:
    """Appendix E's gaps: from the plate to the chord's upper edge, and to the end vertical's outer edge."""
    gaps = [(0, "B", B)]
    if joint.kind == "corner":
        webs = [index for index, piece in enumerate(joint.pieces) if piece.role == "web"]
        gaps.append((webs[joint.station.vertex or 0], "C", C))
    pieces = joint.pieces
    return tuple(
        (
            at,
            Bite(
                rules.TOP_BEARING, left_of(pieces[at].grain), pieces[at].lumber.depth - gap, values={f"gap {name}": gap}
            ),
        )
        for at, name, gap in gaps
    )


def _moment(truss: Truss, joint: Joint) -> SpliceMoment:
    analogue, role = truss.analogue, joint.station.role
    (node,), nodes = analogue.joint_nodes[joint.id], analogue.model.nodes
    element = next(e for e in analogue.chord_elements[role] if analogue.model.elements[e].j == node)
    panel = next(member for member in analogue.members if element in member.elements)
    # The free end of an overhang is no panel point, and its moment is magnified in full.
    X = panel.length if panel.overhang else 2 * min(math.dist(nodes[node].at, nodes[end].at) for end in panel.nodes)
    # As for the panel itself: 0.8 is only for one between joints that webs hold in place.
    K_e = tpic_members.K_E_BRACED if panel.tail or truss.outline.room else tpic_members.K_E_PANEL
    L_e = (tpic_members.K_E_OVERHANG if panel.overhang else K_e) * panel.length
    P_E = min(tpic_members.P_E(chord.lumber, truss.conditions, L_e) for chord in joint.chords)
    sagging = truss.diagrams.moment[:, element, -1] / truss.plies
    return SpliceMoment(sagging if role == "top" else -sagging, X, panel.length, P_E)
