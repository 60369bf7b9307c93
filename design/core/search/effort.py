"""How much work a search has done. It counts pieces and joints, never seconds, so that it always ends alike."""

from dataclasses import dataclass

from ..trial import Trial

MANY_COMBINATIONS = 150


@dataclass
class Effort:
    """A unit is about a millisecond on a small server."""

    limit: float
    spent: float = 0.0

    @property
    def left(self) -> float:
        return self.limit - self.spent

    def count_layouts(self, webs: int) -> None:
        self.spent += 1 + 0.1 * webs

    def count_cutting(self, webs: int) -> None:
        self.spent += 2 + 0.6 * webs

    def count_analysis(self, trial: Trial, forecasts: int) -> None:
        truss = trial.truss
        size = len(truss.frame.pieces) + len(truss.spec.point_loads)
        rows = len(truss.uls.ids)
        # The first combinations each bring a load case of their own; the rest are only more arithmetic.
        few = min(rows, MANY_COMBINATIONS)
        self.spent += 3 + size * (0.65 + 0.005 * few + 0.001 * (rows - few)) + 0.3 * forecasts

    def count_changes(self, count: int) -> None:
        self.spent += 3 + 2 * count

    def count_plating(self, trial: Trial) -> None:
        self.spent += 3 + trial.attempt.placing.work
