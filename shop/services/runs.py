import datetime
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import ProtectedError
from django.utils import timezone
from django.utils.translation import gettext as _

from ..models import Ability, AuditEntry, Hold, Revision, Run, Shift, Table, User
from ..models.life import Stage
from .audit import Action, record
from .life import ON_THE_FLOOR, follow_floor, locked_at, move

FURTHEST_DATE = datetime.timedelta(days=366)


@transaction.atomic
def start_run(
    actor: User,
    revision: Revision,
    *,
    table: Table,
    shift: Shift,
    count: int | None = None,
    date: datetime.date | None = None,
) -> Run:
    """By default the whole quantity, today. A superseded revision is allowed: a run records what was really built."""
    actor.require(Ability.RECORD_RUNS)
    job = locked_at(revision.truss.job, *ON_THE_FLOOR)
    count = revision.title_block["quantity"] if count is None else count
    today = timezone.localdate()
    run = Run(revision=revision, count=count, table=table, shift=shift, date=date or today, recorded_by=actor)
    run.clean_fields()
    errors = {
        name: _("%s is out of use.") % row for name, row in (("table", table), ("shift", shift)) if not row.is_active
    }
    if abs(run.date - today) > FURTHEST_DATE:
        errors["date"] = _("Give a date within a year of today.")
    if errors:
        raise ValidationError(errors)
    run.save()
    record_on_job(actor, Action.RUN_STARTED, run)
    move(actor, job, Stage.PRODUCTION)
    return run


@transaction.atomic
def start_runs(actor: User, counts: Mapping[Revision, int], **where_and_when: Any) -> list[Run]:
    """All of them or none."""
    if not counts:
        raise ValidationError(_("Give a count for at least one truss."))
    return [start_run(actor, revision, count=count, **where_and_when) for revision, count in counts.items()]


@transaction.atomic
def remove_run(actor: User, run: Run) -> None:
    """For a run that was recorded by mistake."""
    actor.require(Ability.RELEASE)
    job = locked_at(run.revision.truss.job, *ON_THE_FLOOR)
    record_on_job(actor, Action.RUN_REMOVED, run)
    delete_run(run)
    follow_floor(actor, job)


def delete_run(run: Run) -> None:
    """A step of the caller's own change, which has checked the permission and holds the job's lock."""
    if run.shipment_lines.exists():
        raise ValidationError(_("A run that has shipped cannot be removed. Take back its shipment first."))
    try:
        run.delete()
    except ProtectedError:
        raise ValidationError(_("A run that has been inspected cannot be removed.")) from None


@transaction.atomic
def place_hold(actor: User, run: Run, reason: str) -> Hold:
    """A step of the caller's own change, which has checked the permission; so is `lift_hold`."""
    record_on_job(actor, Action.HOLD_PLACED, run)
    return Hold.objects.create(run=run, reason=reason)


@transaction.atomic
def lift_hold(actor: User, hold: Hold) -> None:
    hold.lifted_at = timezone.now()
    hold.save()
    record_on_job(actor, Action.HOLD_LIFTED, hold.run)


def record_on_job(actor: User, action: AuditEntry.Action, run: Run, **facts: Any) -> None:
    changes = {name: [None, value] for name, value in {"run": run.pk, **facts}.items()}
    record(actor, action, run, job=run.revision.truss.job, changes=changes)
