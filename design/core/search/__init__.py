"""The cheapest truss that passes, of all that the truss file leaves open. docs/method/search.md has the method."""

from contextlib import suppress
from typing import NamedTuple

from ..errors import InputError
from ..members.fastening import most_plies
from ..spec import Spec
from ..standards.tpic2019 import members as tpic
from ..trial import Trial
from ..truss import analyse
from .cost import cost_of
from .drafts import clear_spans, palettes_of
from .effort import Effort
from .findings import Misses, Passed
from .frontier import Frontier
from .guess import first_guess
from .kept import kept_trial
from .roots import Roots
from .sizing import ratio_of

__all__ = ["Found", "Passed", "any_pass", "best_trial", "first_guess", "search"]

RUNNERS_UP = 2
MOST_CHOSEN_PLIES = 5
EFFORT = 12_000.0
# The most for one number of plies: if the file gives it, and if a greater number must still get its turn.
WITH_PLIES_GIVEN, WITH_PLIES_OPEN = 7000.0, 3500.0


class Found(NamedTuple):
    trial: Trial  # the cheapest that passes, or else the nearest miss
    runners_up: tuple[Passed, ...] = ()


def search(spec: Spec) -> Found:
    with suppress(InputError):
        if spec.kept and (kept := kept_trial(spec)) and (spec.kept.firm or kept.passes):
            return Found(kept)
    misses = Misses()
    if passed := _passes(spec, Effort(EFFORT), misses, 1 + RUNNERS_UP, thrifty=True):
        return Found(passed[0].trial, tuple(passed[1:]))
    return Found(_nearest_miss(spec, misses))


def best_trial(spec: Spec) -> Trial:
    return search(spec).trial


def any_pass(spec: Spec, effort: Effort) -> Passed | None:
    return next(iter(_passes(spec, effort, Misses(), 1, thrifty=False)), None)


def _passes(spec: Spec, effort: Effort, misses: Misses, wanted: int, thrifty: bool) -> list[Passed]:
    """Another ply is tried only when no truss with fewer was found."""
    roots = Roots(palettes_of(spec), effort)
    fewest = 1 + (max(clear_spans(spec, roots.palettes[0].outline), default=0.0) > tpic.VERY_LONG_SPAN)  # 6.7.7.2
    counts = [spec.plies] if spec.plies else range(fewest, min(most_plies(spec), MOST_CHOSEN_PLIES) + 1)
    for plies in counts:
        patience = (
            min(WITH_PLIES_GIVEN, effort.left) if plies == counts[-1] else min(WITH_PLIES_OPEN, 0.6 * effort.left)
        )
        if passed := Frontier(roots, plies, misses, wanted, thrifty).run(patience):
            return passed
        if roots.lessons.too_tall:
            break
    return []


def _nearest_miss(spec: Spec, misses: Misses) -> Trial:
    for _, draft in sorted(misses.untried, key=lambda each: each[0])[:2]:
        with suppress(InputError):
            trial = Trial(analyse(spec, draft.choice))
            if not trial.lumber_passes:
                misses.add(trial, ratio_of(trial.lumber_checks), cost_of(trial, 0.0).total)
    if misses.nearest is None:
        raise misses.reason(spec)
    return misses.nearest.completed()
