"""Copying a job."""

from typing import Any

from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from ..models import Ability, Job, User
from ..models.hangings import Hanging
from .audit import Action, record
from .editing import editing, naming, under_new_loads
from .flow import locked
from .jobs import open_job

# Sent within the copy's transaction, with `actor`, `original`, `copy` and `trusses`: each original's id -> its copy.
job_copied = Signal()


@transaction.atomic
def copy_job(actor: User, job: Job, **details: Any) -> Job:
    """Its loads, trusses and hangings, designed with today's catalogue. Releases, runs and history stay behind."""
    actor.require(Ability.DESIGN)
    job = locked(job.pk)
    name = _("Copy of %s") % job.name
    copy = open_job(actor, **{"name": name[:100], "customer": job.customer, "loads": job.loads, **details})
    copies = {}
    with editing(actor, copy, audited=False) as edit:
        for truss in job.trusses.with_designs():
            with naming(truss):
                copies[truss.pk] = edit.add(
                    **{field: getattr(truss, field) for field in ("mark", "quantity", "is_girder", "mirrored_about")},
                    definition=under_new_loads(truss, job.loads, copy.loads),
                    sketch=truss.design.geometry,
                )
        hangings = Hanging.objects.filter(girder__job=job).order_by("pk")
        Hanging.objects.bulk_create(
            each.again(copies[each.truss_id].pk, copies[each.girder_id].pk, each.at) for each in hangings
        )
    record(actor, Action.JOB_COPIED, job, job=copy)
    job_copied.send(Job, actor=actor, original=job, copy=copy, trusses=copies)
    return copy
