"""The steps that a search could take next, and which of them to take."""

import math
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from enum import IntEnum

from ..geometry import Point
from ..truss import Choice
from .drafts import Draft
from .findings import Passed
from .roots import HANDICAPS, Root, Roots
from .sizing import Sizing

# How far each thing learnt from other trusses is believed of this one.
PLATES_TRUSTED, PREMIUM_TRUSTED, UNFORESEEN_TRUSTED = 0.92, 0.75, 0.8
WORTH_SHOWING = 1.3  # a runner-up's cost over the winner's
WORTH_PLATING = 0.995  # of a like truss that has passed
MOST_SHORTFALLS_A_LAYOUT = 8
SAFE_PANELS, SAFE_PANELS_UNDER_LOADS, SAFE_PANELS_ON_FLAT = (1800.0, 2200.0), (1500.0, 1400.0), (620.0, 620.0)
SHORTER_AFTER_A_SHORTFALL = 0.97


class Step(IntEnum):
    PLATE = 0
    MEND = 1
    START = 2


@dataclass(frozen=True, eq=False)
class Task:
    step: Step
    root: Root
    draft: Draft
    cost: float  # the least that it could come to, without its plates if those are judged apart
    plates: float = 0.0
    sizing: Sizing | None = None
    only_to_win: bool = False  # not worth having as a runner-up
    warned: bool = False  # it starts from chords that have been plated
    last_word: bool = False  # of the strongest stock, so that nothing more can be done for its heels
    fault: tuple[str, float] | None = None  # the check that it is meant to mend, and its ratio
    repairs: int = 0  # for the sake of its plates
    unrepaired: float = 0.0  # its cost before the first of those
    suspect: Point | None = None  # the joint that called for the last
    shortfall: float = math.inf  # and its ratio

    @property
    def kind(self) -> Hashable:
        """What sets a runner-up apart: its webs or, if the designer gave those, its chords."""
        if self.root.palette.spec.webs is None:
            return self.root.figure
        return tuple(map(self.draft.choice.lumber_in, ("top0", "bottom0")))


class Agenda:
    def __init__(self, roots: Roots, plies: int, wanted: int) -> None:
        self.roots, self.plies, self.wanted = roots, plies, wanted
        self.tasks: list[Task] = []
        self.passed: dict[Hashable, Passed] = {}
        self.shortfalls: defaultdict[Root, float] = defaultdict(float)
        self.tolerated = HANDICAPS[-1]  # the worst is only for an outline that has nothing better
        self.plate_share = 1.0  # of what the forces suggested, at the least
        self.unforeseen: float | None = None  # the least share that cutting and plating added to a least cost
        self.premium = 0.0  # the least that mending its plates has added to a truss
        self._unrepaired = 0.0
        self._seen: set[Choice] = set()
        self._batches, self._floor, self._shortest_panel = 0, 0.0, math.inf

    def add(self, task: Task) -> None:
        if task.step == Step.PLATE or task.draft.choice not in self._seen:
            self._seen.add(task.draft.choice)
            self.tasks.append(task)

    def learn_from(self, task: Task, passed: Passed) -> None:
        share = passed.cost.plates / task.plates if task.plates else 1.0
        if not self.passed:
            self.plate_share, self.premium, self._unrepaired = share, math.inf, task.unrepaired or task.cost
        self.plate_share = min(self.plate_share, share)
        self.premium = min(self.premium, max(0.0, task.cost - (task.unrepaired or self._unrepaired)))

    def ranked(self) -> list[Passed]:
        """The winner, and those dearer than it."""
        ranked = sorted(self.passed.values(), key=lambda each: each.handicapped)
        others = sorted(ranked[1:], key=lambda each: each.cost.total)
        return [*ranked[:1], *(each for each in others if each.cost.total >= ranked[0].cost.total)][: self.wanted]

    def cheapest(self) -> Task | None:
        """Whichever might yet be the cheapest truss."""
        while True:
            bounds = self._pruned()
            task = min(bounds, key=bounds.__getitem__, default=None)
            if self._marked_up(self._floor) > (bounds[task] if task else self._limits()[1]) or not self._add_batch():
                return self._taken(task)

    def likeliest(self) -> Task | None:
        """Whichever is likeliest to pass soon: a layout of safe panels, seen through to the end."""
        opening = self.roots.palettes[0].opening
        loaded = SAFE_PANELS_UNDER_LOADS if opening.loads else SAFE_PANELS
        shorter = SHORTER_AFTER_A_SHORTFALL ** sum(self.shortfalls.values())
        top, bottom = (shorter * each for each in (SAFE_PANELS_ON_FLAT if opening.on_flat else loaded))
        while (self._shortest_panel > top or not self._pruned()) and self._add_batch():
            pass
        bounds = self._pruned()

        def order(task: Task) -> tuple[float, ...]:
            unlike = task.root.unlikeness((top, bottom)) + 3 * (task.root.handicap - 1)
            return -task.last_word, -task.repairs, round(unlike + 0.15 * task.step, 1), bounds[task]

        return self._taken(min(bounds, key=order, default=None))

    def furthest_along(self) -> Task | None:
        """Whichever is nearest to being a runner-up."""
        bounds = self._pruned()
        others = [task for task in bounds if task.kind not in self.passed]
        task = min(others, key=lambda task: (task.step, -task.repairs, not task.warned, bounds[task]), default=None)
        return self._taken(task) or self.cheapest()

    def bound(self, task: Task) -> float:
        repaired = task.cost - (task.unrepaired or task.cost)
        mending = 0.0 if task.warned else max(0.0, PREMIUM_TRUSTED * self.premium - repaired)
        if task.step == Step.START:
            cost = self._marked_up(task.cost) + self.roots.lessons.extra_cost(task.root.keys)
        else:
            cost = task.cost + task.plates * self.plate_share * PLATES_TRUSTED
        return (cost + mending) * task.root.handicap

    def _taken(self, task: Task | None) -> Task | None:
        if task:
            self.tasks.remove(task)
        return task

    def _marked_up(self, least_cost: float) -> float:
        return least_cost * (1 + UNFORESEEN_TRUSTED * (self.unforeseen or 0.0))

    def _limits(self) -> tuple[float, float]:
        """The most that a truss may cost to win, and to be wanted at all."""
        ranked = self.ranked()
        best = ranked[0].handicapped if ranked else math.inf
        return best, best if len(ranked) >= self.wanted else best * WORTH_SHOWING

    def _pruned(self) -> dict[Task, float]:
        """The tasks still worth doing, with their bounds."""
        (best, ceiling), bounds = self._limits(), {}
        fairest = min((each.handicap for each in self.passed.values()), default=math.inf)
        for task in self.tasks:
            root, rival = task.root, self.passed.get(task.kind)
            limit = best if task.only_to_win or root.handicap > fairest else ceiling
            limit = min(limit, rival.handicapped * WORTH_PLATING) if rival else limit
            hopeless = task.step == Step.START and self.roots.lessons.rules_out(root.keys, self.plies)
            live = root.handicap <= self.tolerated and self.shortfalls[root] < MOST_SHORTFALLS_A_LAYOUT * (
                1 + 2 * task.last_word
            )
            if live and not hopeless and (bound := self.bound(task)) < limit:
                bounds[task] = bound
        self.tasks = list(bounds)
        return bounds

    def _add_batch(self) -> bool:
        if (roots := self.roots.batch(self._batches)) is None:
            return False
        self._batches += 1
        drafts = {root: root.in_plies(self.plies) for root in roots}
        for root, draft in drafts.items():
            if self.roots.plies_wanted.get(root, 0.0) <= self.plies:
                self.add(Task(Step.START, root, draft, draft.least_cost))
        self._floor = min((draft.least_cost for draft in drafts.values()), default=self._floor)
        self._shortest_panel = max((root.keys[0][2] for root in roots), default=self._shortest_panel)
        return True
