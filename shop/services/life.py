"""A job's stages: the rule that steps go in order, and the steps that only move it."""

import datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ..models import Ability, Job, Run, User
from ..models.life import CLOSED, Cut, Stage
from .audit import Action, as_changes, assign, record
from .life_tallies import all_shipped, tallies_of

OPEN = tuple(stage for stage in Stage if stage not in CLOSED)
ON_THE_FLOOR = (Stage.RELEASED, Stage.PRODUCTION)
ORDERED = (Stage.DESIGN, Stage.REVIEW, *ON_THE_FLOOR)
FURTHEST_PLAN = datetime.timedelta(days=3653)

_WAY_ON = {
    Stage.QUOTE: gettext_lazy("This job is still a quote. A manager takes the order first."),
    Stage.SHIPPED: gettext_lazy("This job has shipped. A manager can reopen it."),
    Stage.CANCELLED: gettext_lazy("This job was cancelled. A manager can reopen it."),
}


class StageError(ValidationError):
    """A step out of order."""

    def __init__(self, job: Job, text: Any) -> None:
        super().__init__(str(text), code="stage")
        self.job = job


def require_stage(job: Job, *stages: str) -> None:
    """Raises ValidationError, with the reason, unless the job is at one of these."""
    if job.stage in stages:
        return
    if job.stage in _WAY_ON:
        raise StageError(job, _WAY_ON[Stage(job.stage)])
    text = _("This job is at %(stage)s, and this step is for a job at: %(stages)s.")
    names = ", ".join(str(Stage(stage).label) for stage in stages)
    raise StageError(job, text % {"stage": job.get_stage_display(), "stages": names})


def locked_at(job: Job, *stages: str) -> Job:
    """The job as it is under its lock, if it is at one of these stages."""
    # An inspection holds its run's lock while it adds to the job's history, which a full lock would deadlock with.
    job = Job.objects.select_for_update(no_key=True).get(pk=job.pk)
    require_stage(job, *stages)
    return job


def move(actor: User, job: Job, stage: Stage, action: Any = None, **facts: Any) -> None:
    """A step of the caller's own change, which has checked the permission and holds the lock."""
    if changes := assign(job, {"stage": stage.value}):
        job.save()
        changes |= as_changes(facts)
        record(actor, action or Action.STAGE_REACHED, job if action else stage.label, job=job, changes=changes)


def follow_floor(actor: User, job: Job) -> None:
    """A step, like `move`: a released job is in production while anything of it is cut or built."""
    begun = any(model.objects.filter(revision__truss__job=job).exists() for model in (Cut, Run))
    move(actor, job, Stage.PRODUCTION if begun else Stage.RELEASED)


@transaction.atomic
def plan_job(actor: User, job: Job, **plan: Any) -> Job:
    """Sets any of `due`, `table` and `build_on`."""
    actor.require(Ability.RELEASE)
    job = locked_at(job, *OPEN)
    changes = assign(job, plan)
    check_dates(job, *changes)
    if "table" in changes and job.table and not job.table.is_active:
        raise ValidationError({"table": _("%s is out of use.") % job.table})
    if job.build_on and not job.table:
        raise ValidationError({"table": _("Choose the table that builds it on that day.")})
    if changes:
        job.save()
        record(actor, Action.JOB_PLANNED, job, job=job, changes=changes)
    return job


def check_dates(job: Job, *fields: str) -> None:
    """A year typed as 26 would make the job two thousand years late."""
    for field in {"due", "build_on"}.intersection(fields):
        if (date := getattr(job, field)) and abs(date - timezone.localdate()) > FURTHEST_PLAN:
            raise ValidationError({field: _("Give a date within ten years of today.")})


@transaction.atomic
def close_job(actor: User, job: Job) -> Job:
    """The last shipment does this by itself. It is for a job that was reopened, or whose order was cut to what left."""
    actor.require(Ability.RELEASE)
    job = locked_at(job, Stage.PRODUCTION)
    if not all_shipped(tallies_of(job)):
        raise ValidationError(_("Some of its trusses have not shipped."))
    move(actor, job, Stage.SHIPPED)
    return job


@transaction.atomic
def cancel_job(actor: User, job: Job, *, reason: str) -> Job:
    """Everything stays as it is, a review that is with the engineer too, so that reopening carries on from there."""
    actor.require(Ability.RELEASE)
    job = locked_at(job, *OPEN)
    job.cancelled_from, job.cancelled_because = job.stage, reason.strip()
    try:
        Job._meta.get_field("cancelled_because").clean(job.cancelled_because, job)
    except ValidationError as error:
        raise ValidationError({"reason": error}) from None
    if not job.cancelled_because:
        raise ValidationError({"reason": _("Say why the job is cancelled.")})
    move(actor, job, Stage.CANCELLED, Action.JOB_CANCELLED, reason=job.cancelled_because)
    return job


@transaction.atomic
def reopen_job(actor: User, job: Job) -> Job:
    """Back to where it was cancelled or, if it has shipped, to production."""
    actor.require(Ability.RELEASE)
    job = locked_at(job, *Stage)
    if not job.is_closed:
        raise StageError(job, _("This job is open. Only one that was shipped or cancelled is reopened."))
    stage = Stage(job.cancelled_from or Stage.PRODUCTION)
    job.cancelled_from = job.cancelled_because = ""
    move(actor, job, stage, Action.JOB_REOPENED)
    return job
