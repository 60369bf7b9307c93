"""The lock and the history of what is inspected: a run in the plant, or a revision on site."""

from typing import Any

from django.utils.translation import gettext as _

from shop.models import AuditEntry, Revision, Run, User
from shop.services.audit import as_changes, record
from shop.services.runs import record_on_job

from ..models.subjects import Subject


def locked(subject: Subject) -> Subject:
    """Its lock puts its inspections and decisions in one order."""
    if isinstance(subject, Run):
        return Run.objects.select_for_update().get(pk=subject.pk)
    # Not a full lock, which would stop the floor from recording a run of it.
    return Revision.objects.select_for_update(no_key=True).get(pk=subject.pk)


def record_in_history(actor: User, action: AuditEntry.Action, subject: Subject, **facts: Any) -> None:
    if isinstance(subject, Run):
        record_on_job(actor, action, subject, **facts)
    else:
        record(actor, action, _("%s on site") % subject, job=subject.truss.job, changes=as_changes(facts))
