from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from design.core import InputError
from design.core.preview import preview_truss
from design.services import request_design

from ..models import Ability, Customer, Job, User
from .audit import Action, assign, record
from .customers import add_customer

# The engine reads loads only as part of a truss, so a job's are tried on a plain one.
_PLAIN_SHAPE = {"type": "common", "span": 6000, "pitch": "6/12"}


@transaction.atomic
def open_job(actor: User, *, loads: Mapping[str, Any], customer: Customer | None = None, **details: Any) -> Job:
    """Raises InputError for loads that the engine refuses."""
    actor.require(Ability.DESIGN)
    job = Job(loads=loads, customer=_saved(actor, customer), **details)
    _save(job)
    record(actor, Action.JOB_OPENED, job, job=job)
    return job


@transaction.atomic
def change_job(actor: User, job: Job, **details: Any) -> Job:
    """New loads send every truss that inherits them back to be designed."""
    actor.require(Ability.DESIGN)
    job = Job.objects.select_for_update().get(pk=job.pk)
    if "customer" in details:
        details["customer"] = _saved(actor, details["customer"])
    if changes := assign(job, details):
        _save(job)
        record(actor, Action.JOB_CHANGED, job, job=job, changes=changes)
    if "loads" in changes:
        for truss in job.trusses.with_designs():
            try:
                truss.design = request_design(truss.truss_file, sketch=truss.design.geometry)
            except InputError as error:
                text = _("%(mark)s needs editing first. %(cause)s")
                raise ValidationError(text % {"mark": truss.mark, "cause": error}) from None
            truss.save()
    return job


def _saved(actor: User, customer: Customer | None) -> Customer | None:
    return add_customer(actor, name=customer.name) if customer and customer.pk is None else customer


def _save(job: Job) -> None:
    job.clean_fields(exclude=["loads"])
    preview_truss({"shape": _PLAIN_SHAPE, "loads": job.loads})
    job.save()
