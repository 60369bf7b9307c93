"""The record that every check leaves, and the messages that go with a design."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from .arrays import Array

# JSON has no infinity: a ratio that is unbounded, or could not be computed, is reported as this.
UNBOUNDED = 99.0
ROUNDING = 1e-9

Value = float | str | bool


class Rule(NamedTuple):
    name: str
    clause: str
    unit: str
    formula: str
    remedy: str


@dataclass(frozen=True)
class Check:
    rule: Rule
    subject: str  # a piece, a joint, a bearing, or "truss"
    part: str | None  # the member of a piece, or the pieces at a joint
    demand: float
    capacity: float
    combination: str | None = None
    values: Mapping[str, Value] = field(default_factory=dict)

    @property
    def computed(self) -> bool:
        return not (math.isnan(self.demand) or math.isnan(self.capacity))

    @property
    def ratio(self) -> float:
        demand, capacity = self.demand, self.capacity
        if demand > 0:
            return min(UNBOUNDED, demand / capacity) if capacity > 0 else UNBOUNDED
        return 0.0 if self.computed else UNBOUNDED

    @property
    def passes(self) -> bool:
        return self.ratio <= 1 + ROUNDING


class Message(NamedTuple):
    level: str  # an error fails the design; a warning or a note does not
    clause: str
    text: str


def governing(
    rule: Rule,
    subject: str,
    part: str | None,
    combinations: Sequence[str],
    demand: Array,
    capacity: Array | float,
    **values: Array | Value,
) -> Check:
    """The check under its worst combination. A NaN in any of them is the worst."""
    worst = int((demand / np.maximum(capacity, 1e-30)).argmax())
    picked = {name: float(each[worst]) if isinstance(each, np.ndarray) else each for name, each in values.items()}
    limit = float(capacity[worst]) if isinstance(capacity, np.ndarray) else capacity
    return Check(rule, subject, part, float(demand[worst]), limit, combinations[worst], picked)
