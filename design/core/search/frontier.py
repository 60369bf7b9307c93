"""The search with a set number of plies: always the next step on whichever truss might yet be cheapest."""

import math
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, replace
from enum import IntEnum

from ..errors import InputError
from ..geometry import Point
from ..joints.plating import Plating
from ..trial import Trial
from ..truss import Choice, analyse
from . import remedies
from .cost import cost_of, likely_plate_area
from .drafts import Draft, Palette
from .effort import Effort
from .findings import Misses, Passed
from .lessons import Key, Lessons, plies_wanted
from .remedies import Remedy
from .shortfalls import Shortfalls
from .sizing import Sizing, ratio_of

OUT_OF_REACH, PLATE_OUT_OF_REACH = 1.2, 1.25  # forecasts past these are not tried
PLATE_DOUBT, DOUBT_COSTS, PREMIUM_TRUSTED = 0.9, 0.3, 0.6
WORTH_SHOWING = 1.3  # a runner-up's cost over the winner's
TO_DO_BETTER = 1500.0  # effort, once something has passed
MOST_SHORTFALLS, MOST_SHORTFALLS_A_LAYOUT = 24, 8


class Step(IntEnum):
    """In the order of a search that has no time to be choosy."""

    PLATE = 0
    MEND = 1
    START = 2


@dataclass(frozen=True, eq=False)
class Root:
    """A layout in the cheapest lumber, from which all its drafts descend."""

    palette: Palette
    draft: Draft
    awkwardness: int  # 0 if no builder would mind it
    keys: tuple[Key, ...]


@dataclass(frozen=True, eq=False)
class Task:
    step: Step
    root: Root
    draft: Draft
    cost: float  # the least that it could come to, without its plates if those are judged apart
    plates: float = 0.0
    sizing: Sizing | None = None
    only_to_win: bool = False
    repairs: int = 0  # of its plates so far; until something passes, these are seen through first
    suspect: Point | None = None
    unrepaired: float = 0.0  # its cost before the first of those
    warned: bool = False  # it starts from chords that have been plated


class Layouts:
    """Made a panel length at a time, as they are wanted, and shared by each number of plies."""

    def __init__(self, palettes: list[Palette], effort: Effort) -> None:
        self.palettes, self.effort, self.lessons = palettes, effort, Lessons()
        self.plies_wanted: dict[Root, float] = {}
        self._batches: list[list[Root]] = []

    def batch(self, index: int) -> list[Root] | None:
        if index == len(self._batches):
            if not (palettes := [palette for palette in self.palettes if palette.has_more]):
                return None
            roots = [
                Root(palette, draft, (awkward > 0) + (awkward > 0.8), self.lessons.keys_of(palette, draft))
                for palette in palettes
                for draft, awkward in palette.more()
            ]
            self.effort.count_layouts(sum(len(root.draft.layout) for root in roots))
            self._batches.append(roots)
        return self._batches[index]


class Frontier:
    def __init__(self, layouts: Layouts, plies: int, misses: Misses, wanted: int, thrifty: bool) -> None:
        """It looks for `wanted` different trusses. Unless `thrifty`, any that pass will do."""
        self.layouts, self.plies, self.misses, self.wanted, self.thrifty = layouts, plies, misses, wanted, thrifty
        self.effort, self.lessons = layouts.effort, layouts.lessons
        self.tasks: list[Task] = []
        self.seen: set[Choice] = set()
        self.passed: dict[Hashable, Passed] = {}
        self.shortfalls: Counter[Root] = Counter()
        self.known = Shortfalls()
        self.premium = 0.0  # what mending its plates added to the first truss that passed
        self.tolerated = 2  # the awkwardness of the least awkward pass
        self.plate_share = 1.0  # of what the forces suggested, in the last plating
        self.unforeseen = math.inf  # the least share that cutting and plating added to a draft's least cost
        self.suspect: Point | None = None
        self._next_batch, self._batch_floor = 0, 0.0

    def run(self, patience: float) -> list[Passed]:
        """Cheapest first. It gives up if `patience` is spent with nothing passing."""
        start, allowed = self.effort.spent, patience
        self.lessons.start_plies()
        while (spent := self.effort.spent - start) < allowed and self.effort.left > 0:
            if not self.thrifty if self.passed else self.shortfalls.total() >= MOST_SHORTFALLS:
                break
            had_none = not self.passed
            if not (task := self._next(hurried=spent > allowed * 0.6 and len(self.passed) < self.wanted)):
                break
            self.tasks.remove(task)
            (self._plate if task.step == Step.PLATE else self._analyse)(task)
            if had_none and self.passed:
                start, allowed = self.effort.spent, TO_DO_BETTER + 4 * len(task.draft.layout) ** 1.5
        return self._ranked()[: self.wanted]

    def _ranked(self) -> list[Passed]:
        return sorted(self.passed.values(), key=lambda each: each.cost.total)

    def _next(self, hurried: bool) -> Task | None:
        costs = [each.cost.total for each in self._ranked()]
        best = min(costs, default=math.inf)
        ceiling = costs[self.wanted - 1] if len(costs) >= self.wanted else best * WORTH_SHOWING
        while True:
            bounds = {task: self._bound(task) for task in self.tasks if self._is_live(task)}
            if len(costs) >= self.wanted:
                ceiling = best  # the runners-up in hand will do
            self.tasks = [task for task, bound in bounds.items() if bound < self._limit(task, best, ceiling)]

            def order(task: Task, bounds: dict[Task, float] = bounds) -> tuple[float, ...]:
                repairs = task.repairs if (hurried or not self.passed) and self._kind(task) not in self.passed else 0
                return task.root.awkwardness, -repairs, task.step if hurried or repairs else 0, bounds[task]

            task = min(self.tasks, key=order, default=None)
            cheapest = bounds[task] if task and not task.root.awkwardness else ceiling
            busy = task and task.step != Step.START and (hurried or (task.repairs and not self.passed))
            if busy or self._batch_floor * (1 + self._unforeseen) > cheapest or not self._add_batch():
                return task

    def _limit(self, task: Task, best: float, ceiling: float) -> float:
        rival = self.passed.get(self._kind(task))
        return min(best if task.only_to_win else ceiling, rival.cost.total * 0.995 if rival else math.inf)

    def _kind(self, task: Task) -> Hashable:
        """What sets a runner-up apart: its webs or, if the designer gave those, its chords."""
        spec, choice = task.root.palette.spec, task.draft.choice
        return task.root if spec.webs is None else (choice.lumber_in("top0"), choice.lumber_in("bottom0"))

    def _is_live(self, task: Task) -> bool:
        root = task.root
        if task.step == Step.START and self.lessons.rules_out(root.keys, self.plies):
            return False
        return root.awkwardness <= self.tolerated and self.shortfalls[root] < MOST_SHORTFALLS_A_LAYOUT

    @property
    def _unforeseen(self) -> float:
        return 0.0 if self.unforeseen == math.inf else 0.8 * self.unforeseen

    def _bound(self, task: Task) -> float:
        mending = (
            0.0
            if task.warned
            else max(0.0, PREMIUM_TRUSTED * self.premium - task.cost + (task.unrepaired or task.cost))
        )
        if task.step == Step.START:
            return task.cost * (1 + self._unforeseen) + self.lessons.extra_cost(task.root.keys) + mending
        return task.cost + task.plates * self.plate_share * PLATE_DOUBT + mending

    def _add_batch(self) -> bool:
        if (roots := self.layouts.batch(self._next_batch)) is None:
            self._batch_floor = math.inf
            return False
        self._next_batch += 1
        for root in roots:
            if self.layouts.plies_wanted.get(root, 0.0) <= self.plies:
                draft = root.draft
                least = draft.least_cost * self.plies / draft.choice.plies
                draft = replace(draft, choice=replace(draft.choice, plies=self.plies), least_cost=least)
                self._add(Task(Step.START, root, draft, least))
        floors = (root.draft.least_cost * self.plies / root.draft.choice.plies for root in roots)
        self._batch_floor = min(floors, default=self._batch_floor)
        return True

    def _add(self, task: Task) -> None:
        if task.draft.choice not in self.seen:
            self.seen.add(task.draft.choice)
            self.tasks.append(task)

    def _analyse(self, task: Task) -> None:
        root, draft = task.root, task.draft
        try:
            trial = Trial(analyse(root.palette.spec, draft.choice), task.suspect or self.suspect)
        except InputError as error:
            self.effort.count_refusal(len(draft.layout))
            self.misses.add_refusal(error)
            if task.step == Step.START:
                self._offer(task, remedies.for_framing(root.palette, draft), OUT_OF_REACH)
            return
        self.effort.count_analysis(trial)
        sizing = Sizing(root.palette, draft, trial)
        cost = cost_of(trial, plates=0.0)
        task = replace(task, cost=cost.total, plates=likely_plate_area(trial) * root.palette.steel, sizing=sizing)
        if task.step == Step.START:
            self.unforeseen = min(self.unforeseen, (task.cost - cost.bracing + task.plates) / draft.least_cost - 1)
            self.lessons.learn(sizing)
        if not sizing.failed and not trial.errors:
            self.tasks.append(replace(task, step=Step.PLATE))
        else:
            self.misses.add(trial, ratio_of(sizing.failed), task.cost)
            # Stronger lumber may need fewer braces.
            self._mend(replace(task, cost=task.cost - cost.bracing / 2), sizing)
        self.effort.count_forecasts(sizing.forecasts)

    def _mend(self, task: Task, sizing: Sizing) -> None:
        found = remedies.for_lumber(sizing)
        self._offer(task, found, OUT_OF_REACH)
        forecast = min((remedy.forecast for remedy in found), default=ratio_of(sizing.failed))
        if forecast > OUT_OF_REACH and task.step == Step.START:
            self.layouts.plies_wanted[task.root] = plies_wanted(self.plies, forecast)
        elif not sizing.failed and not found:
            self.layouts.plies_wanted[task.root] = math.inf  # an error, which no ply would mend

    def _offer(self, task: Task, found: list[Remedy], reach: float) -> None:
        for draft, forecast in found:
            if forecast > reach:
                self.misses.add_untried(draft, forecast)
            else:
                cost = task.cost + draft.least_cost - task.draft.least_cost
                # One that is not expected to be quite enough will probably cost more again.
                cost *= 1 + DOUBT_COSTS * max(0.0, forecast - 1)
                self._add(replace(task, step=Step.MEND, draft=draft, cost=cost, sizing=None))

    def _plate(self, task: Task) -> None:
        assert task.sizing
        trial, found = task.sizing.trial, list[Remedy]()
        if not (unheld := self.known.foreseen(trial)):
            attempt = trial.attempt
            self.effort.count_plating(trial, isinstance(attempt, Plating))
            if isinstance(attempt, Plating) and attempt.passes:
                self._keep(task, task.sizing, Passed(trial, task.draft, cost_of(trial, attempt.cost)))
                return
            self.shortfalls[task.root] += 1
            if isinstance(attempt, Plating):
                worst = max(attempt.checks, key=lambda check: check.ratio)
                self.misses.add(trial, worst.ratio, task.cost)
                found += remedies.for_check(task.sizing, worst)
            else:
                unheld = self.known.add(trial, attempt)
                self.misses.add(trial, unheld.ratio, task.cost)
        if unheld:
            self.suspect = unheld.joint.station.at
            found += remedies.for_plates(task.sizing, unheld)
        self.effort.count_forecasts(len(found) * 5)
        task = replace(task, repairs=task.repairs + 1, suspect=self.suspect, unrepaired=task.unrepaired or task.cost)
        self._offer(task, found, PLATE_OUT_OF_REACH)

    def _keep(self, task: Task, sizing: Sizing, passed: Passed) -> None:
        palette, kind = task.root.palette, self._kind(task)
        if task.root.awkwardness < self.tolerated:
            self.passed, self.tolerated = {}, task.root.awkwardness
        self.plate_share = passed.cost.plates / task.plates if task.plates else 1.0
        if kind in self.passed and self.passed[kind].cost.total <= passed.cost.total:
            return
        self.passed[kind] = passed
        if task.repairs and len(self.passed) == 1 and not self.premium:
            self._warn_others(task)
        if self.thrifty and palette.leaves_a_choice:
            before = sizing.forecasts
            if palette.spec.webs is not None and len(self.passed) == 1:
                self._offer(replace(task, only_to_win=False), remedies.other_chords(sizing), 1.0)
            for draft, saving in remedies.economies(sizing):
                cost = task.cost - saving * self.plies
                self._add(Task(Step.MEND, task.root, draft, cost, task.plates, only_to_win=True, warned=True))
            self.effort.count_forecasts(sizing.forecasts - before)

    def _warn_others(self, passed: Task) -> None:
        """The chords and heels that its plates needed are likely to be needed with other webs too."""
        self.premium, model = passed.cost - passed.unrepaired, passed.draft
        chords = {slot: lumber for slot, lumber in model.choice.upgrades if not slot.startswith("web")}
        for task in {task.root: task for task in self.tasks[::-1] if task.root.palette is passed.root.palette}.values():
            start = replace(task.root.draft, choice=replace(task.root.draft.choice, plies=self.plies))
            if task.root != passed.root and (
                draft := task.root.palette.changed(start, chords, heels=model.choice.heels)
            ):
                # Its own lumber's needs stand as well.
                cost = max(0.97 * passed.cost + draft.least_cost - model.least_cost, task.cost)
                self._add(Task(Step.MEND, task.root, draft, cost, passed.plates, warned=True))
