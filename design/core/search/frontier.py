"""The search with a set number of plies: analyse, mend and plate, one step at a time."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import replace

from ..errors import InputError
from ..geometry import Point
from ..joints.plating import Plating
from ..trial import Trial
from ..truss import analyse
from . import economies, remedies, repairs
from .agenda import Agenda, Step, Task
from .changes import Remedy
from .cost import cost_of, likely_plate_area
from .effort import MANY_COMBINATIONS
from .findings import Misses, Passed
from .lessons import plies_wanted
from .roots import HANDICAPS, Roots
from .shortfalls import Shortfalls, Unheld
from .sizing import Sizing, ratio_of

OUT_OF_REACH = 1.2  # a forecast past this is not tried
DOUBT_COSTS = 0.3  # of a forecast's excess: what is not expected to be quite enough will cost more again
BEFORE_THE_LAST_WORD = 7  # joints that no plate held
SAME_JOINT = 250.0
MOST_SHORTFALLS, FORESEEN_COUNTS = 30, 0.6
# Effort: to look for the cheapest before settling for any; and, once one has passed, to better it.
CHOOSY, TO_DO_BETTER, TO_DO_BETTER_A_WEB, MOST_TO_DO_BETTER = 300.0, 1200.0, 70.0, 2600.0
FOR_RUNNERS_UP = 200.0


class Frontier:
    def __init__(self, roots: Roots, plies: int, misses: Misses, wanted: int, thrifty: bool) -> None:
        """It looks for `wanted` different trusses. Unless `thrifty`, any that passes will do."""
        self.roots, self.plies, self.misses, self.thrifty = roots, plies, misses, thrifty
        self.effort, self.lessons = roots.effort, roots.lessons
        self.agenda, self.known = Agenda(roots, plies, wanted), Shortfalls()
        self.cut: set[Hashable] = set()
        self.suspect: Point | None = None
        self.joints_short = self.heels_short = 0

    def run(self, patience: float) -> list[Passed]:
        """The winner first. It gives up if `patience` is spent with nothing passing."""
        agenda, effort, start = self.agenda, self.effort, self.effort.spent
        self.lessons.start_plies()
        while not agenda.passed:
            spent = effort.spent - start
            task = agenda.cheapest() if spent < CHOOSY else agenda.likeliest()
            if task is None or spent > patience or self._is_stuck(task):
                return []
            self._do(task)
        start, allowed = effort.spent, TO_DO_BETTER + TO_DO_BETTER_A_WEB * len(agenda.ranked()[0].draft.layout)
        allowed *= 1.5 if any(agenda.shortfalls.values()) else 1
        allowed = min(allowed, MOST_TO_DO_BETTER, max(effort.left, TO_DO_BETTER / 2))
        costly, settled = len(agenda.ranked()[0].trial.truss.uls.ids) > MANY_COMBINATIONS, False
        while self.thrifty and (spent := effort.spent - start) < allowed:
            short = (settled or spent > 0.7 * allowed) and len(agenda.ranked()) < agenda.wanted
            if settled and len(agenda.ranked()) > 1:
                break
            if (task := agenda.furthest_along() if short else agenda.cheapest()) is None:
                break
            if costly and not (settled or short) and agenda.bound(task) >= agenda.ranked()[0].handicapped:
                # Nothing left is likely to win, so the rest is for one runner-up: the nearest will do.
                settled, allowed = True, min(allowed, spent + FOR_RUNNERS_UP)
                agenda.tasks.append(task)
                continue
            self._do(task)
        return agenda.ranked()

    def _is_stuck(self, task: Task) -> bool:
        if task.last_word:
            return False
        shortfalls = sum(self.agenda.shortfalls.values())
        # The webs have little say in what a heel must carry.
        heels_fail = shortfalls >= MOST_SHORTFALLS / 2 and self.heels_short >= 0.7 * self.joints_short
        if shortfalls >= MOST_SHORTFALLS or heels_fail:
            return True
        return self.lessons.webs_are_no_help and task.step != Step.PLATE and not task.repairs

    def _do(self, task: Task) -> None:
        if task.sizing:
            self._plate(task, task.sizing)
        elif trial := self._analysed(task):
            self._check(task, trial)

    def _analysed(self, task: Task) -> Trial | None:
        palette, draft = task.root.palette, task.draft
        try:
            trial = Trial(analyse(palette.spec, draft.choice), task.suspect or self.suspect)
        except InputError as error:
            self.effort.count_cutting(len(draft.layout))
            self.misses.add_refusal(error)
            if task.step == Step.START:
                self._offer(task, remedies.for_framing(palette, draft))
            return None
        # Another splice style or heel detail often comes to the very same truss.
        frame = trial.truss.frame
        if (cut := (frame.pieces, tuple(joint.station for joint in frame.joints))) in self.cut:
            self.effort.count_cutting(len(draft.layout))
            return None
        self.cut.add(cut)
        return trial.abridged() if len(trial.truss.uls.ids) > MANY_COMBINATIONS else trial

    def _check(self, task: Task, trial: Trial) -> None:
        agenda, root, draft = self.agenda, task.root, task.draft
        agenda.tolerated = min(agenda.tolerated, max(HANDICAPS[1], root.handicap))
        sizing, cost = Sizing(root.palette, draft, trial), cost_of(trial, plates=0.0)
        task = replace(task, cost=cost.total, plates=likely_plate_area(trial) * root.palette.steel)
        if task.step == Step.START:
            added = (task.cost - cost.bracing + task.plates) / draft.least_cost - 1
            agenda.unforeseen = added if agenda.unforeseen is None else min(agenda.unforeseen, added)
            self.lessons.learn(sizing)
        if sizing.failed or trial.errors:
            self.misses.add(trial, ratio_of(sizing.failed), task.cost, root.handicap)
            # Stronger lumber may need fewer braces.
            self._mend(replace(task, cost=task.cost - cost.bracing / 2), sizing)
        else:
            agenda.add(replace(task, step=Step.PLATE, sizing=sizing))
        self.effort.count_analysis(trial, sizing.forecasts)

    def _mend(self, task: Task, sizing: Sizing) -> None:
        worst = next(iter(sizing.failed), None)
        fault = (worst.rule.name, round(worst.ratio, 2)) if worst and not sizing.mended else None
        # More of what has just done no good would do none either.
        found = [] if fault and fault == task.fault else remedies.for_lumber(sizing)
        self._offer(replace(task, fault=fault), found)
        forecast = min((remedy.forecast for remedy in found), default=ratio_of(sizing.failed))
        # What narrow lumber on flat cannot do says nothing of the widest.
        widest = task.root.palette is self.roots.palettes[-1]
        if (forecast > OUT_OF_REACH or not found) and widest and not task.repairs:
            self.lessons.learn_dead_end(sizing, task.root.keys, forecast)
        if sizing.overlong_web:
            self.roots.plies_wanted[task.root] = math.inf
        elif forecast > OUT_OF_REACH and task.step == Step.START:
            self.roots.plies_wanted[task.root] = plies_wanted(self.plies, forecast)

    def _offer(self, task: Task, found: Iterable[Remedy]) -> None:
        for draft, forecast in found:
            if forecast > OUT_OF_REACH:
                self.misses.add_untried(draft, min(forecast, 9.0) * task.root.handicap)
            else:
                cost = task.cost + draft.least_cost - task.draft.least_cost
                cost *= 1 + DOUBT_COSTS * max(0.0, forecast - 1)
                self.agenda.add(replace(task, step=Step.MEND, draft=draft, cost=cost, sizing=None))

    def _plate(self, task: Task, sizing: Sizing) -> None:
        trial = sizing.trial
        if unheld := self.known.foreseen(trial):
            self.agenda.shortfalls[task.root] += FORESEEN_COUNTS
            self._repair(task, sizing, unheld)
            return
        if trial.entire:  # it comes back to be plated if its lumber passes the other combinations too
            self._check(task, trial.completed())
            return
        attempt = trial.attempt
        if isinstance(attempt, Plating) and attempt.passes:
            self._keep(task, sizing, Passed(trial, task.draft, cost_of(trial, attempt.cost), task.root.handicap))
        elif isinstance(attempt, Plating):
            self.agenda.shortfalls[task.root] += 1
            worst = max(attempt.checks, key=lambda check: check.ratio)
            self.misses.add(trial, worst.ratio, task.cost, task.root.handicap)
            self._offer(replace(task, repairs=task.repairs + 1), remedies.for_checks(sizing, [worst]))
        else:
            self.agenda.shortfalls[task.root] += 1
            unheld = self.known.add(trial, attempt)
            self.misses.add(trial, unheld.ratio, task.cost, task.root.handicap)
            self._repair(task, sizing, unheld)
        self.effort.count_plating(trial)

    def _repair(self, task: Task, sizing: Sizing, unheld: Unheld) -> None:
        self.suspect, ratio = unheld.joint.station.at, unheld.ratio
        at_heel = unheld.joint.kind == "heel"
        self.joints_short, self.heels_short = self.joints_short + 1, self.heels_short + at_heel
        task = replace(task, repairs=task.repairs + 1, unrepaired=task.unrepaired or task.cost)
        if self.joints_short == BEFORE_THE_LAST_WORD and not self.agenda.passed:
            fresh = replace(task, last_word=True, suspect=None)
            self._offer(fresh, (Remedy(each, 1.0) for each in repairs.strongest(sizing)))
        same_joint = task.suspect is not None and abs(task.suspect[0] - self.suspect[0]) < SAME_JOINT
        # More of what has just done no good would do none either.
        if (same_joint and ratio > max(1.11, 0.97 * task.shortfall)) or (at_heel and task.last_word):
            return
        found = repairs.for_plates(sizing, unheld)
        self.effort.count_changes(len(found))
        self._offer(replace(task, suspect=self.suspect, shortfall=ratio), found)

    def _keep(self, task: Task, sizing: Sizing, passed: Passed) -> None:
        agenda, palette = self.agenda, task.root.palette
        agenda.learn_from(task, passed)
        if (rival := agenda.passed.get(task.kind)) and rival.handicapped <= passed.handicapped:
            return
        is_first, agenda.passed[task.kind] = not agenda.passed, passed
        if not (self.thrifty and palette.leaves_a_choice):
            return
        if is_first and task.repairs:
            self._warn_others(task)
        if is_first and palette.spec.webs is not None:
            self._offer(task, economies.other_chords(sizing))
        found = economies.for_passing(sizing)
        self.effort.count_changes(len(found))
        for draft, saving in found:
            cost = task.cost - saving * self.plies
            agenda.add(Task(Step.MEND, task.root, draft, cost, task.plates, only_to_win=True, warned=True))

    def _warn_others(self, passed: Task) -> None:
        """The chords and heels that its plates needed are likely to be needed with other webs too."""
        palette, model = passed.root.palette, passed.draft
        chords = {slot: lumber for slot, lumber in model.choice.upgrades if not slot.startswith("web")}
        others = {task.root: task for task in self.agenda.tasks[::-1] if task.root.palette is palette}
        self.effort.count_changes(len(others) // 4)
        for root, task in others.items():
            draft = palette.changed(root.in_plies(self.plies), chords, heels=model.choice.heels)
            if draft and root != passed.root:
                # Its own lumber's needs stand as well.
                cost = max(0.97 * passed.cost + draft.least_cost - model.least_cost, task.cost)
                self.agenda.add(Task(Step.MEND, root, draft, cost, passed.plates, warned=True))
