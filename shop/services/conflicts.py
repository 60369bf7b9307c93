"""Two people, one truss: the second to save is told, and is handed what the first did."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from ..models import Truss


class EditConflictError(ValidationError):
    """`truss` is as it is stored, changed by `by` at `at`. `base` is the snapshot that the loser started from."""

    def __init__(self, truss: Truss, started_from: int) -> None:
        theirs = truss.snapshots.filter(version=truss.version).select_related("actor").last()
        self.truss, self.version, self.definition = truss, truss.version, truss.definition
        self.by, self.at = (theirs.actor, theirs.at) if theirs else (None, truss.updated_at)
        self.base = truss.snapshots.filter(version=started_from).first()
        text = _("%(who)s changed %(mark)s at %(when)s, after you opened it. Your change has not been saved.")
        when = f"{timezone.localtime(self.at):%Y-%m-%d %H:%M}"
        super().__init__(text % {"who": self.by or _("Someone"), "mark": truss.mark, "when": when}, code="conflict")


def require_version(truss: Truss, version: int | None, details: Mapping[str, Any] | None = None) -> None:
    """Saving what is stored already, as a request that is sent twice does, is no conflict."""
    if version in (None, truss.version):
        return
    if details is None or any(getattr(truss, field) != value for field, value in details.items()):
        raise EditConflictError(truss, version or 0)
