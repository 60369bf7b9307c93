"""Joints that are the same but for a shift or a mirror, so that one's plate does for the other."""

import math
from collections.abc import Hashable, Sequence

import numpy as np

from ..arrays import Array
from ..geometry import HalfPlane, Point, Polygon, clipped, dot
from .bounds import bounds_near
from .duty import Duty, is_chord
from .placements import Bound, Notch, Placements
from .setting import Setting
from .shape import slot_angle


class Likenesses:
    """The plates chosen so far in one truss, by everything that their choice depended on."""

    def __init__(self, setting: Setting, voids: Sequence[Polygon]) -> None:
        self.setting, self.voids = setting, voids
        self.reach = max(math.hypot(*size) for size in setting.series.sizes) + 100
        self.known: dict[Hashable, list[tuple[Duty, Placements | None]]] = {}

    def add(self, duty: Duty, plate: Placements | None) -> None:
        if not duty.shear:
            self.known.setdefault(_glance(duty), []).append((duty, plate))

    def recall(self, duty: Duty) -> list[Placements | None]:
        """The answer for a like joint, moved to this one; nothing if there is no such joint."""
        if duty.shear:
            return []
        for other, plate in self.known.get(_glance(duty), ()):
            theirs = self._portrait(other, 1)
            for flip in (-1, 1):
                if self._portrait(duty, flip) == theirs:
                    return [plate and _moved(plate, other.joint.station.at, duty.joint.station.at, flip)]
        return []

    def _portrait(self, duty: Duty, flip: int) -> Hashable:
        """All that a plate within reach could depend on, from the joint's own point; mirrored if `flip` is -1."""
        joint, forces, setting = duty.joint, duty.forces, self.setting
        (x, y), half = joint.station.at, joint.station.end - joint.station.start + self.reach
        box = [HalfPlane(way, dot(way, (x, y)) + half) for way in ((1, 0), (-1, 0), (0, 1), (0, -1))]

        def near(polygon: Polygon) -> tuple[Point, ...]:
            return tuple(sorted(map(point, clipped(polygon, *box))))

        def point(at: Point) -> Point:
            return round((at[0] - x) * flip, 4), round(at[1] - y, 4)

        def way(normal: Point) -> Point:
            return round(normal[0] * flip, 8), round(normal[1], 8)

        def bound(each: Bound) -> Hashable:
            if isinstance(each, Notch):
                return point(each.corner), frozenset(map(way, each[1:]))
            far = each.limit - dot(each.normal, (x, y))
            return (way(each.normal), round(far, 4)) if far < half else None

        def covers(index: int) -> Hashable:
            bites = (bite for place, bite in duty.covers if place == index)
            return frozenset(
                (bite.rule, round(bite.least, 4), frozenset(map(point, bite.line or ()))) for bite in bites
            )

        pieces = [
            (near(p.outline), is_chord(joint, n), p.role, p.lumber, covers(n)) for n, p in enumerate(joint.pieces)
        ]
        order = sorted(range(len(pieces)), key=lambda index: pieces[index][0])
        vectors = [forces.own[order], *([] if forces.analysed is None else [forces.analysed[order]])]
        columns = [*np.concatenate(vectors) * (flip, 1), *([] if forces.hung is None else [forces.hung[:, None]])]
        by_case = np.hstack([*columns, *([duty.moment.M[:, None] / 10] if duty.moment else [])])
        # A pattern of load on one side stands for its mirror on the other, so the order of the combinations is lost.
        rows = [
            _as_set(np.column_stack([state.K_D * 1e9, state.factors @ by_case * 100]))
            for state in (setting.uls, setting.sls)
        ]
        bounds = [frozenset(map(bound, each)) - {None} for each in bounds_near(setting.outline, joint)]
        return tuple(pieces[index] for index in order), tuple(rows), tuple(bounds), frozenset(map(near, self.voids))


def _as_set(rows: Array) -> frozenset[bytes]:
    """To the nearest whole number."""
    whole = np.rint(rows) + 0.0
    return frozenset(whole.view(f"V{whole.strides[0]}").ravel().tolist())


def _glance(duty: Duty) -> Hashable:
    """Cheap, and the same for like joints."""
    joint, forces = duty.joint, duty.forces
    dead = round(float(np.abs(forces.own[:, 0]).sum()), 1)
    panel = duty.moment and (round(duty.moment.X, 4), round(duty.moment.L, 4), round(duty.moment.P_E, 2))
    return (
        panel,
        joint.kind,
        len(joint.pieces),
        round(joint.station.end - joint.station.start, 1),
        round(forces.factor, 9),
        dead,
    )


def _moved(plate: Placements, start: Point, end: Point, flip: int) -> Placements:
    centre = end[0] + (float(plate.x[0]) - start[0]) * flip, end[1] + float(plate.y[0]) - start[1]
    return Placements.single(centre, slot_angle(float(plate.angle[0]) * flip), plate.width[0], plate.length[0])
