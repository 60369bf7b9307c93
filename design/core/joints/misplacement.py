"""The eleven positions of G.4.2: as designed, eight shifts and two turns, each stopped by the truss's outline."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..geometry import HalfPlane
from ..standards.tpic2019.joints import SHIFT, TURN
from .clipping import Placements

_STEPS = ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1), (0, 0), (0, 0))
POSITIONS = (
    "as designed",
    *(f"shifted {u * SHIFT:+g} along, {v * SHIFT:+g} across" for u, v in _STEPS[1:-2]),
    f"turned +{TURN:g}°",
    f"turned -{TURN:g}°",
)


def misplaced(plates: Placements, outline: Sequence[HalfPlane]) -> Placements:
    """Every plate in the first position, then every plate in the second, and so on."""
    (cos, sin), count = plates.axis, len(POSITIONS)
    u, v = np.array(_STEPS, dtype=float).T[..., None] * np.full(len(plates), SHIFT)
    for (normal, _), room in zip(outline, np.maximum(plates.clearances(outline), 0), strict=True):
        along, across = normal[0] * cos + normal[1] * sin, normal[1] * cos - normal[0] * sin
        excess = np.maximum(u * along + v * across - room, 0)
        # Give way on the axis that faces the edge, and keep the full shift on the other.
        faces_along = np.abs(along) > np.abs(across)
        back = excess / np.where(faces_along, along, across)
        u, v = np.clip(u - back * faces_along, -SHIFT, SHIFT), np.clip(v - back * ~faces_along, -SHIFT, SHIFT)
    turn = np.zeros_like(u)
    turn[-2], turn[-1] = _free_turn(plates, outline, 1), -_free_turn(plates, outline, -1)
    return Placements(
        (plates.x + u * cos - v * sin).ravel(),
        (plates.y + u * sin + v * cos).ravel(),
        (plates.angle + turn).ravel(),
        np.tile(plates.width, count),
        np.tile(plates.length, count),
    )


def _free_turn(plates: Placements, outline: Sequence[HalfPlane], sense: int) -> Array:
    """How far each plate turns about its centre before a corner leaves the outline."""
    nx, ny, limit = np.array([(*plane.normal, plane.limit) for plane in outline]).T[..., None, None]
    dx, dy = plates.corners[0] - plates.x, plates.corners[1] - plates.y
    outward, approach = nx * dx + ny * dy, sense * (ny * dx - nx * dy)
    room = (limit - nx * plates.x - ny * plates.y) / np.hypot(dx, dy)
    meets = np.degrees(np.arctan2(approach, outward) - np.arccos(np.clip(room, -1, 1)))
    return np.asarray(np.where((approach > 0) & (room < 1), meets, TURN).min(axis=(0, 1)).clip(0, TURN), dtype=float)
