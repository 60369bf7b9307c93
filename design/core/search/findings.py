"""What a search has to show: the trusses that passed, or else the one that came nearest."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..errors import InputError, refusal
from ..spec import Spec
from ..trial import Trial
from .cost import Cost
from .drafts import Draft


class Passed(NamedTuple):
    trial: Trial
    draft: Draft
    cost: Cost
    handicap: float

    @property
    def handicapped(self) -> float:
        return self.cost.total * self.handicap


@dataclass
class Misses:
    refusal: InputError | None = None
    nearest: Trial | None = None
    untried: list[tuple[float, Draft]] = field(default_factory=list)  # the strongest of layouts that were given up
    _score: tuple[float, ...] = ()

    def add_refusal(self, error: InputError) -> None:
        self.refusal = self.refusal or error

    def reason(self, spec: Spec) -> InputError:
        """Why nothing could even be cut. Webs that were left open are not the designer's fault."""
        problem = self.refusal.problems[0] if self.refusal else None
        if self.refusal and (spec.webs is not None or (problem and problem.field != "webs")):
            return self.refusal
        why = f" (in the first tried, {problem.text.split(';')[0]})" if problem else " with at most 100 webs"
        return refusal("shape", f"no web layout fits this outline{why}; simplify it, or list the webs")

    def add(self, trial: Trial, ratio: float, cost: float, handicap: float = 1.0) -> None:
        """More lumber has to earn its place, and a miss in the plates alone is nearer than any in the lumber."""
        score = len(trial.errors), not trial.lumber_passes, max(ratio, 1.0) * cost**0.3 * handicap
        if self.nearest is None or score < self._score:
            self.nearest, self._score = trial, score

    def add_untried(self, draft: Draft, forecast: float) -> None:
        self.untried.append((forecast * draft.least_cost**0.3, draft))
