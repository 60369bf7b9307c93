"""G.4.2's positions: as designed, eight shifts and, on edge, two turns, each stopped by the truss's outline."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..geometry import HalfPlane
from ..standards.tpic2019.joints import Tolerances
from .clipping import Bound, Placements

_STEPS = ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1), (0, 0), (0, 0))


def position_name(index: int, tolerances: Tolerances) -> str:
    (u, v), (shift, turn, _) = _STEPS[index], tolerances
    if u or v:
        return f"shifted {u * shift:+g} along, {v * shift:+g} across"
    return f"turned {turn if index % 2 else -turn:+g}°" if index else "as designed"


def misplaced(plates: Placements, outline: Sequence[Bound], tolerances: Tolerances) -> Placements:
    """Every plate in the first position, then every plate in the second, and so on."""
    (cos, sin), (shift, most, _) = plates.axis, tolerances
    steps = _STEPS if most else _STEPS[:-2]
    u, v = np.array(steps, dtype=float).T[..., None] * np.full(len(plates), shift)
    for normal, clearance in map(plates.facing, outline):
        if clearance.min() > 2 * shift:
            continue
        room = np.maximum(clearance, 0)
        along, across = normal[0] * cos + normal[1] * sin, normal[1] * cos - normal[0] * sin
        excess = np.maximum(u * along + v * across - room, 0)
        # Give way on the axis that faces the edge, and keep the full shift on the other.
        faces_along = np.abs(along) > np.abs(across)
        back = excess / np.where(faces_along, along, across)
        u, v = np.clip(u - back * faces_along, -shift, shift), np.clip(v - back * ~faces_along, -shift, shift)
    turn = np.zeros_like(u)
    if most:
        # A plate can rock on the point of a notch, so that is not counted on to stop it.
        turn[-2:] = _free_turns(plates, [each for each in outline if isinstance(each, HalfPlane)], most)
    return Placements(
        (plates.x + u * cos - v * sin).ravel(),
        (plates.y + u * sin + v * cos).ravel(),
        (plates.angle + turn).ravel(),
        np.tile(plates.width, len(steps)),
        np.tile(plates.length, len(steps)),
    )


def _free_turns(plates: Placements, outline: Sequence[HalfPlane], most: float) -> Array:
    """How far each plate turns about its centre, one way and the other, before a corner leaves the outline."""
    nx, ny, limit = np.array([(*plane.normal, plane.limit) for plane in outline]).T[..., None, None]
    dx, dy = plates.corners[0] - plates.x, plates.corners[1] - plates.y
    sense = np.array([1, -1])[:, None]
    outward, approach = nx * dx + ny * dy, sense[..., None, None] * (ny * dx - nx * dy)
    room = (limit - nx * plates.x - ny * plates.y) / np.hypot(dx, dy)
    meets = np.degrees(np.arctan2(approach, outward) - np.arccos(np.clip(room, -1, 1)))
    return np.asarray(
        sense * np.where((approach > 0) & (room < 1), meets, most).min(axis=(1, 2)).clip(0, most), dtype=float
    )
