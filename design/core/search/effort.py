"""How much work a search has done. It counts pieces and joints, never seconds, so that it always ends alike."""

from dataclasses import dataclass

from ..trial import Trial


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

    def count_refusal(self, webs: int) -> None:
        self.spent += 1 + 0.3 * webs

    def count_analysis(self, trial: Trial) -> None:
        truss = trial.truss
        self.spent += 3 + len(truss.frame.pieces) * (0.7 + 0.006 * len(truss.uls.ids))

    def count_forecasts(self, count: int) -> None:
        self.spent += 1 + 0.4 * count

    def count_plating(self, trial: Trial, passes: bool) -> None:
        joints = len(trial.truss.frame.joints)
        self.spent += 6 * joints if passes else 45 + 2 * joints
