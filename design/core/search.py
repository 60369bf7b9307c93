"""Webs and lumber for whatever the truss file leaves open, tried in order of cost until a truss passes."""

import heapq
from collections.abc import Iterable
from dataclasses import replace
from itertools import count, pairwise
from typing import Any

from .catalogue import STOCK
from .checks import Check
from .errors import InputError
from .framing.frame import Joint
from .members import rules
from .shapes.patterns import PATTERNS, Layout, Opening, WebLine, pattern_layout, posts_layout, zigzag_layout
from .spec import Spec
from .trial import Trial
from .truss import Choice, analyse, chords_of, opening_of

ROLES = ("top", "bottom", "web")
# Costs are in metres of the cheapest stock.
WEB_COST, BRACE_COST = 1.0, 1.5
PANELS = (40_000, 3000, 2400, 1900, 1500, 1200, 900, 650)
USUAL_PANEL, LONGEST_PANEL = 2400.0, 3700.0
MOST_ANALYSES, MOST_PLATINGS = 150, 40
_COSTS = {stock.lumber: stock.cost for stock in STOCK}


def first_guess(spec: Spec) -> Trial:
    """The simplest layout with panels of a usual length, in the cheapest stock."""
    starts = _Search(spec).starts
    errors, found = [], None
    for choice in starts:
        try:
            found = Trial(analyse(spec, choice))
        except InputError as error:
            errors.append(error)
            continue
        nodes = found.truss.analogue.model.nodes
        tops = (member for member in found.truss.analogue.members if member.piece.role == "top" and not member.overhang)
        if all(nodes[member.nodes[1]].at[0] - nodes[member.nodes[0]].at[0] <= USUAL_PANEL for member in tops):
            break
    if found is None:
        raise errors[0]
    return found


def best_trial(spec: Spec) -> Trial:
    """The first truss found to pass, or else the nearest miss."""
    search = _Search(spec)
    return search.run() or search.nearest_miss()


def passing_trial(spec: Spec) -> Trial | None:
    return _Search(spec).run()


class _Search:
    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        pinned = dict(zip(ROLES, (spec.lumber.top, spec.lumber.bottom, spec.lumber.webs), strict=True))
        stock = sorted(_COSTS, key=_COSTS.__getitem__)
        self.ladders = {role: [lumber] if lumber else stock for role, lumber in pinned.items()}
        top, bottom, web = (self.ladders[role][0] for role in ROLES)
        self.opening = opening_of(spec, bare := Choice((), top, bottom, web), chords_of(spec, bare))
        self.starts = sorted((Choice(webs, top, bottom, web) for webs in self._web_options()), key=self._cost)
        self.queue: list[tuple[float, int, Choice | Trial]] = []
        self.seen: set[Choice] = set()
        self.order = count()
        self.errors: list[InputError] = []
        self.weak: list[Trial] = []
        self.unplated: list[Trial] = []

    def _web_options(self) -> Iterable[str | Layout]:
        webs = self.spec.webs
        if webs is not None:
            return [webs if isinstance(webs, str) else tuple(WebLine(web.top, web.bottom) for web in webs)]
        options: list[str | Layout] = [*PATTERNS] if self.opening.peak is not None else []
        options += [style(self.opening, panel) for panel in PANELS for style in (posts_layout, zigzag_layout)]
        distinct: dict[Layout, str | Layout] = {}
        for option in (*options, ()):
            layout = tuple(WebLine(round(top), round(bottom)) for top, bottom in layout_of(option, self.opening))
            if len(layout) <= 100:
                distinct.setdefault(layout, option)
        return [option for layout, option in distinct.items() if self._longest_panel(layout) <= LONGEST_PANEL] or [()]

    def _longest_panel(self, layout: Layout) -> float:
        opening = self.opening
        tops = [*(web.top for web in layout), *(x for x, _ in opening.top[1:-1])]
        chords = (sorted([opening.start, *xs, opening.end]) for xs in (tops, [web.bottom for web in layout]))
        return max(right - left for xs in chords for left, right in pairwise(xs))

    def _cost(self, choice: Choice) -> float:
        opening = self.opening
        layout = layout_of(choice.webs, opening)
        lengths = opening.span * 1.15, opening.span, sum(map(opening.length_of, layout))
        lumber = (getattr(choice, role) for role in ROLES)
        metres = sum(length * _COSTS.get(each, 1.0) for length, each in zip(lengths, lumber, strict=True)) / 1000
        return round(metres + WEB_COST * len(layout), 6)

    def _offer(self, choice: Choice) -> None:
        if choice not in self.seen:
            self.seen.add(choice)
            heapq.heappush(self.queue, (self._cost(choice), next(self.order), choice))

    def run(self) -> Trial | None:
        for choice in self.starts:
            self._offer(choice)
        errors, weak, unplated = self.errors, self.weak, self.unplated
        analyses = 0
        while self.queue and len(unplated) < MOST_PLATINGS:
            cost, _, item = heapq.heappop(self.queue)
            if isinstance(item, Trial):
                if item.passes:
                    return item
                unplated.append(item)
                self._offer_better_joints(item)
            elif (analyses := analyses + 1) <= MOST_ANALYSES:
                try:
                    trial = Trial(analyse(self.spec, item))
                except InputError as error:
                    errors.append(error)
                    self._offer(replace(item, splices="joints"))
                    continue
                if trial.lumber_passes:
                    braced = cost + BRACE_COST * sum(member.braces for member in trial.members)
                    heapq.heappush(self.queue, (braced, next(self.order), trial))
                else:
                    weak.append(trial)
                    self._offer_stronger(trial)
        return None

    def nearest_miss(self) -> Trial:
        if unplated := self.unplated:
            # A nearest miss takes long to plate, so only a few are compared.
            return min(unplated[:: -(-len(unplated) // 3)] + unplated[-1:], key=lambda trial: _worst(trial.checks))
        if self.weak:
            return min(self.weak, key=lambda trial: (len(trial.errors), _worst(trial.lumber_checks)))
        raise self.errors[0]

    def _offer_stronger(self, trial: Trial) -> None:
        choice, frame = trial.truss.choice, trial.truss.frame
        if any(not joint.station.is_panel_point for joint in frame.joints):
            self._offer(replace(choice, splices="joints"))
        failed = [check for check in trial.lumber_checks if not check.passes]
        if any(check.rule == rules.STOCK_LENGTH for check in failed):
            return
        roles = {piece.id: piece.role for piece in frame.pieces}
        if trial.errors:
            # A deeper chord is what brings a raised heel within reach of a plain heel plate.
            for role in ("top", "bottom"):
                self._offer(self._raised(choice, {role}, deeper=True))
        elif weak := {roles[check.subject] for check in failed if check.subject in roles}:
            self._offer(self._raised(choice, weak, deeper=False))
        else:
            for role in ROLES:
                self._offer(self._raised(choice, {role}, deeper=role == "web"))

    def _offer_better_joints(self, trial: Trial) -> None:
        choice, joint = trial.truss.choice, trial.attempt
        if not isinstance(joint, Joint):
            return
        if not joint.station.is_panel_point:
            self._offer(replace(choice, splices="joints"))
        for piece in joint.pieces:
            self._offer(self._raised(choice, {piece.role}, deeper=True))

    def _raised(self, choice: Choice, roles: set[str], deeper: bool) -> Choice:
        """The next dearer stock that fits the outline, for each of these roles."""
        for role in (role for role in ROLES if role in roles):
            ladder, current = self.ladders[role], getattr(choice, role)
            dearer = (each for each in ladder[ladder.index(current) + 1 :] if not deeper or each.d > current.d)
            changes: list[dict[str, Any]] = [{role: each} for each in dearer]
            choice = next(filter(self._fits, [replace(choice, **change) for change in changes]), choice)
        return choice

    def _fits(self, choice: Choice) -> bool:
        try:
            chords_of(self.spec, choice)
        except InputError:
            return False
        return True


def layout_of(webs: str | Layout, opening: Opening) -> Layout:
    return pattern_layout(webs, opening) if isinstance(webs, str) else webs


def _worst(checks: Iterable[Check]) -> float:
    return round(max(check.ratio for check in checks), 2)
