from collections.abc import Mapping
from datetime import date
from typing import Any

from django.db.models import Model
from django.utils.text import Truncator

from ..models import AuditEntry, Job, User

Action = AuditEntry.Action
Changes = dict[str, list[Any]]


def assign(row: Model, values: Mapping[str, Any]) -> Changes:
    """Sets the row's fields, and returns each one that differs with its value before and after."""
    changes = {}
    for field, value in values.items():
        if (before := getattr(row, field)) != value:
            changes[field] = [str(item) if isinstance(item, Model | date) else item for item in (before, value)]
            setattr(row, field, value)
    return changes


def as_changes(facts: Mapping[str, Any]) -> Changes:
    """Facts that had no value before. Empty ones are left out."""
    return {name: [None, value] for name, value in facts.items() if value}


def record(
    actor: User, action: AuditEntry.Action, subject: object, *, job: Job | None = None, changes: Changes | None = None
) -> None:
    name = Truncator(str(subject)).chars(100)[:100]
    AuditEntry.objects.create(actor=actor, action=action, subject=name, job=job, changes=changes or {})
