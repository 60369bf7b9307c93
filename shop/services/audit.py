from collections.abc import Mapping
from typing import Any

from django.db.models import Model

from ..models import AuditEntry, Job, User

Action = AuditEntry.Action
Changes = dict[str, list[Any]]


def assign(row: Model, values: Mapping[str, Any]) -> Changes:
    """Sets the row's fields, and returns each one that differs with its value before and after."""
    changes = {}
    for field, value in values.items():
        if (before := getattr(row, field)) != value:
            changes[field] = [str(item) if isinstance(item, Model) else item for item in (before, value)]
            setattr(row, field, value)
    return changes


def record(
    actor: User, action: AuditEntry.Action, subject: Model, *, job: Job | None = None, changes: Changes | None = None
) -> None:
    AuditEntry.objects.create(actor=actor, action=action, subject=str(subject), job=job, changes=changes or {})
