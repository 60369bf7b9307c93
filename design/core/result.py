from typing import Any

from .report import report_of
from .search import best_trial
from .spec import parse_spec
from .trial import Trial
from .verdict import messages_of


class Result:
    """A finished design. `status` is "pass" or "fail"."""

    def __init__(self, trial: Trial) -> None:
        self._trial, self._messages = trial, messages_of(trial)

    @property
    def status(self) -> str:
        return "pass" if self._trial.passes and all(message.level != "error" for message in self._messages) else "fail"

    def to_dict(self) -> dict[str, Any]:
        """The result format: plain values that JSON can hold."""
        return report_of(self._trial, self.status, self._messages)


def design_truss(mapping: object) -> Result:
    """Design the truss that a truss file describes. Raises InputError if it describes none."""
    return Result(best_trial(parse_spec(mapping)))
