"""G.4.2's positions: as designed, eight shifts and, on edge, two turns, each stopped by the truss's outline."""

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..geometry import HalfPlane
from ..standards.tpic2019.joints import Tolerances
from .placements import Bound, Notch, Placements

_STEPS = ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1), (0, 0), (0, 0))
_SHIFTED = 9
_SHIFTS = np.array(_STEPS[:_SHIFTED], dtype=float).T[..., None]
_SENSES = np.array([[1.0], [-1.0]])


def position_name(index: int, tolerances: Tolerances) -> str:
    (u, v), (shift, turn, _) = _STEPS[index], tolerances
    if u or v:
        return f"shifted {u * shift:+g} along, {v * shift:+g} across"
    return f"turned {turn if index % 2 else -turn:+g}°" if index else "as designed"


def misplaced(plates: Placements, outline: Sequence[Bound], tolerances: Tolerances) -> Placements:
    """Every plate in the first position, then every plate in the second, and so on."""
    cos, sin, (shift, most, _), (angles, which) = plates.cos, plates.sin, tolerances, plates.slots
    planes = [each for each in outline if isinstance(each, HalfPlane)]
    clearances = plates.clearances(planes)
    nearest = dict(zip(planes, clearances.min(axis=1).tolist(), strict=True))
    u, v = _SHIFTS * shift
    for bound in outline:
        if isinstance(bound, Notch):
            normal, clearance = plates.facing(bound)
            if clearance.min() <= 2 * shift:
                u, v = _stopped(plates, u, v, *normal, clearance, shift)
        elif nearest[bound] <= 2 * shift:
            u, v = _stopped(plates, u, v, *bound.normal, clearances[planes.index(bound)], shift)
    table = plates.table[:, None].repeat(len(_STEPS) if most else _SHIFTED, axis=1)
    table[0, :_SHIFTED] += u * cos - v * sin
    table[1, :_SHIFTED] += u * sin + v * cos
    places = [which] * _SHIFTED
    if most:
        swing = math.radians(most) * math.hypot(plates.length.max(), plates.width.max()) / 2
        # A plate can rock on the point of a notch, so that is not counted on to stop it.
        near = [plane for plane in planes if nearest[plane] <= swing]
        turned = plates.angle + (_free_turns(plates, near, most) if near else _SENSES * most)
        radians = np.radians(turned)
        table[2, _SHIFTED:], table[3, _SHIFTED:], table[6, _SHIFTED:] = np.cos(radians), np.sin(radians), turned
        places.append(np.arange(len(angles), len(angles) + turned.size))
        angles = np.concatenate([angles, turned.ravel()])
    return Placements(table.reshape(len(table), -1), (angles, np.concatenate(places)))


def _stopped(
    plates: Placements, u: Array, v: Array, nx: Array | float, ny: Array | float, clearance: Array, shift: float
) -> tuple[Array, Array]:
    """Each shift gives way on the axis that faces the edge, and is kept in full on the other."""
    along, across = nx * plates.cos + ny * plates.sin, ny * plates.cos - nx * plates.sin
    excess = np.maximum(u * along + v * across - np.maximum(clearance, 0), 0)
    faces_along = np.abs(along) > np.abs(across)
    back = excess / np.where(faces_along, along, across)
    return (u - back * faces_along).clip(-shift, shift), (v - back * ~faces_along).clip(-shift, shift)


def _free_turns(plates: Placements, outline: Sequence[HalfPlane], most: float) -> Array:
    """How far each plate turns about its centre, one way and the other, before a corner leaves the outline."""
    nx, ny, limit = np.array([(*plane.normal, plane.limit) for plane in outline]).T[..., None, None]
    dx, dy = plates.corners - plates.table[:2, None]
    outward, approach = nx * dx + ny * dy, _SENSES[..., None, None] * (ny * dx - nx * dy)
    room = (limit - nx * plates.x - ny * plates.y) / np.hypot(dx, dy)
    meets = np.degrees(np.arctan2(approach, outward) - np.arccos(room.clip(-1, 1)))
    return np.asarray(
        _SENSES * np.where((approach > 0) & (room < 1), meets, most).min(axis=(1, 2)).clip(0, most), dtype=float
    )
