"""Plates put on one truss one after another, each clear of the rest."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

import numpy as np

from ..geometry import Polygon
from ..spec.pins import PlatePin
from .choice import Obstacle, cheapest_plate, is_clear, nearest_miss, passing_plates
from .demands import Demands, demands_of
from .duty import Duty
from .likeness import Likenesses
from .pinned import PinnedDemands
from .placements import Placements
from .setting import Setting

# How far to look for a plate that leaves its neighbours room: batches of passing plates, those kept, and tries.
BATCHES, CANDIDATES, TRIES = 16, 150, 4


class Placing:
    def __init__(self, setting: Setting, voids: Sequence[Polygon], pins: Mapping[str, PlatePin] | None = None) -> None:
        """`voids` are rooms and chases, which a plate keeps out of if it can. `pins` are by joint."""
        self.setting, self.pins = setting, pins or {}
        self.missed: list[Duty] = []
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

    @property
    def unused_pins(self) -> list[str]:
        """Joints that share another's plate, and shear plates that are not needed."""
        return [name for name in self.pins if all(duty.joint.id != name for duty in self.plates)]

    def demands(self, duty: Duty) -> Demands:
        if duty not in self._demands:
            demands, pin = demands_of(self.setting, duty), self.pins.get(duty.joint.id)
            self._demands[duty] = PinnedDemands.of(demands, pin) if pin else demands
        return self._demands[duty]

    def alone(self, duty: Duty) -> Placements | None:
        """The best plate if there were no others."""
        if duty not in self._alone:
            if duty.joint.id in self.pins:
                found = [self._best(duty, [])]
            elif not (found := self._likenesses.recall(duty)):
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
        self.missed.append(duty)
        plate = next(iter(self._misses.recall(duty)), None)
        if duty.joint.id in self.pins:
            plate = nearest_miss(self.demands(duty), others)
        elif not plate or not is_clear(plate, others)[0]:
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
        for plate in islice(self._leaving_room(duty), TRIES):
            in_the_way = [other for other, outline in self._outlines.items() if not is_clear(plate, [outline])[0]]
            for other in in_the_way:
                self._remove(other)
            self._put(duty, plate)
            if all(self._place_among_others(other) for other in in_the_way):
                return True
            self.plates, self._outlines = dict(before[0]), dict(before[1])
        return False

    def _leaving_room(self, duty: Duty) -> Iterator[Placements]:
        """Passing plates, cheapest first, beside which each joint in the way of the best one has a plate too."""
        best = self.alone(duty)
        assert best
        neighbours = [other for other, outline in self._outlines.items() if not is_clear(best, [outline])[0]]
        own = self._keeping_off(duty, neighbours)
        theirs = [plates for other in neighbours if (plates := self._keeping_off(other, [duty]))]
        if not own or len(theirs) < len(neighbours):
            return
        for index in range(len(own)):
            self.demands(duty).count(own, 0.3)
            if all(is_clear(plates, [Obstacle(own.outline(index))]).any() for plates in theirs):
                yield own[index : index + 1]

    def _keeping_off(self, duty: Duty, others: list[Duty]) -> Placements | None:
        """Of the cheaper passing plates, those that stay furthest from the other joints. A nearest miss has none."""
        if not (batches := list(islice(passing_plates(self.demands(duty)), BATCHES))):
            return None
        plates = Placements.joined(batches)
        u, v = plates.local(np.array([other.joint.station.at for other in others]))
        gaps = np.maximum(np.abs(u) - plates.length / 2, np.abs(v) - plates.width / 2).min(axis=0).round(6)
        # Some of every size and angle, since a narrow plate may slip past where a shallow one cannot.
        _, kinds = np.unique(np.column_stack([plates.width, plates.length, plates.angle]), axis=0, return_inverse=True)
        order = np.lexsort((-gaps, kinds))
        ranks = np.arange(len(order)) - np.searchsorted(kinds[order], kinds[order])
        return plates[np.sort(order[np.lexsort((-gaps[order], ranks))[:CANDIDATES]])]
