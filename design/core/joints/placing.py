"""Plates put on one truss one after another, each clear of the rest."""

import math
from collections.abc import Sequence
from itertools import islice

import numpy as np

from ..geometry import Polygon
from .choice import Obstacle, cheapest_plate, is_clear, nearest_miss, passing_plates
from .clipping import Placements
from .demands import Demands, demands_of
from .duty import Duty
from .likeness import Likenesses
from .setting import Setting

# How far to look for a plate that leaves its neighbours room: batches of passing plates, and tries among them.
BATCHES, TRIES = 12, 4


class Placing:
    def __init__(self, setting: Setting, voids: Sequence[Polygon]) -> None:
        """`voids` are rooms and chases, which a plate keeps out of if it can."""
        self.setting = setting
        self.voids = [Obstacle(void, -0.01) for void in voids]
        self.plates: dict[Duty, Placements] = {}
        self._outlines: dict[Duty, Obstacle] = {}
        self._demands: dict[Duty, Demands] = {}
        self._alone: dict[Duty, Placements | None] = {}
        self._likenesses, self._misses = Likenesses(setting, voids), Likenesses(setting, voids)

    @property
    def work(self) -> float:
        """So far, in about milliseconds; the same on every run."""
        return 0.3 * len(self._alone) + sum(sum(each.work) for each in self._demands.values())

    def demands(self, duty: Duty) -> Demands:
        if duty not in self._demands:
            self._demands[duty] = demands_of(self.setting, duty)
        return self._demands[duty]

    def alone(self, duty: Duty) -> Placements | None:
        """The best plate if there were no others."""
        if duty not in self._alone:
            if not (found := self._likenesses.recall(duty)):
                found = [self._best(duty, [])]
                self._likenesses.add(duty, found[0])
            self._alone[duty] = found[0]
        return self._alone[duty]

    def place(self, duty: Duty) -> bool:
        """Whether a plate that passes was put on, if need be by choosing its neighbours again."""
        if not self.alone(duty):
            return False
        return self._place_among_others(duty) or self._make_room(duty)

    def place_all(self, duties: Sequence[Duty]) -> bool:
        """All of them or none."""
        before = dict(self.plates), dict(self._outlines)
        if not (placed := all(map(self.place, duties))):
            self.plates, self._outlines = before
        return placed

    def place_nearest_miss(self, duty: Duty) -> None:
        others = list(self._outlines.values())
        plate = next(iter(self._misses.recall(duty)), None)
        if not plate or not is_clear(plate, others)[0]:
            plate = nearest_miss(self.demands(duty), others)
            self._misses.add(duty, plate)
        self._put(duty, plate)

    def _remove(self, duty: Duty) -> None:
        del self.plates[duty], self._outlines[duty]

    def _put(self, duty: Duty, plate: Placements) -> None:
        self.plates[duty], self._outlines[duty] = plate, Obstacle(plate.outline(0))

    def _best(self, duty: Duty, others: list[Obstacle]) -> Placements | None:
        plate = cheapest_plate(self.demands(duty), others)
        if plate and not is_clear(plate, self.voids)[0]:
            return cheapest_plate(self.demands(duty), others + self.voids) or plate
        return plate

    def _place_among_others(self, duty: Duty) -> bool:
        plate, others = self.alone(duty), list(self._outlines.values())
        if plate and not is_clear(plate, others)[0]:
            plate = self._best(duty, others)
        if plate:
            self._put(duty, plate)
        return bool(plate)

    def _make_room(self, duty: Duty) -> bool:
        before = dict(self.plates), dict(self._outlines)
        for plate in self._least_intrusive(duty):
            in_the_way = [other for other, outline in self._outlines.items() if not is_clear(plate, [outline])[0]]
            for other in in_the_way:
                self._remove(other)
            self._put(duty, plate)
            if all(self._place_among_others(other) for other in in_the_way):
                return True
            self.plates, self._outlines = dict(before[0]), dict(before[1])
        return False

    def _least_intrusive(self, duty: Duty) -> list[Placements]:
        """Passing plates that keep furthest from the joints whose plates are in the way of the best one."""
        best = self.alone(duty)
        assert best
        points = [
            other.joint.station.at for other, outline in self._outlines.items() if not is_clear(best, [outline])[0]
        ]
        found = []
        for plates in islice(passing_plates(self.demands(duty)), BATCHES):
            u, v = plates.local(np.array(points))
            gaps = np.maximum(np.abs(u) - plates.length / 2, np.abs(v) - plates.width / 2).min(axis=0)
            furthest = int(np.argmax(gaps.round(6)))
            found.append((round(float(gaps[furthest]), 6), plates[furthest : furthest + 1]))
        # A dearer plate is worth a try only if it keeps further off than every cheaper one.
        kept, record = [], -math.inf
        for gap, plate in found:
            if gap > record + 1:
                kept.append(plate)
                record = gap
        return [*kept[:1], *kept[1:][1 - TRIES :]]
