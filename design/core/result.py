from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController

from .joints.stored import joint_entries
from .quality import quality_of
from .report import choice, report_of
from .search import Found, search
from .spec import parse_spec
from .us_advice import us_advice
from .verdict import messages_of

# The matrices are small, so numpy's threads would only spin.
_THREADS = ThreadpoolController()
# Once glibc has freed one large block, it keeps smaller ones instead of asking the system for each afresh.
np.empty(2**20)


class Result:
    """A finished design. `status` is "pass" or "fail"."""

    def __init__(self, found: Found) -> None:
        self._trial, self._runners_up = found
        truss = self._trial.truss
        joints = joint_entries(self._trial.plating) if truss.spec.us.joints else []
        self._quality, flags = quality_of(truss.spec, joints, truss.outline.on_flat)
        self.messages = [*messages_of(self._trial), *us_advice(truss), *flags]
        # Every check is read again here, so that no shortcut of the search can pass a truss.
        self._sound = self._trial.passes and all(check.passes for check in self._trial.checks)

    @property
    def status(self) -> str:
        return "pass" if self._sound and all(message.level != "error" for message in self.messages) else "fail"

    def to_dict(self) -> dict[str, Any]:
        """The result format: plain values that JSON can hold."""
        status = self.status
        runners_up = self._runners_up if status == "pass" else ()
        report = report_of(self._trial, status, self.messages) | choice.entries(self._trial, runners_up)
        return report | {"quality": self._quality}


def design_truss(mapping: object) -> Result:
    """Design the truss that a truss file describes. Raises InputError if it describes none."""
    spec = parse_spec(mapping)
    with _THREADS.limit(limits=1, user_api="blas"):
        return Result(search(spec))
