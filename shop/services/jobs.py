import hashlib
import json
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from design.core.spec import Spec, parse_spec

from ..models import Ability, Customer, Job, User
from ..models.life import Stage
from .audit import Action, assign, record
from .climate import with_climate
from .customers import add_customer
from .life import OPEN, check_dates, locked_at, plan_job
from .trusses import follow_job_loads

# The engine reads loads only as part of a truss, so a job's are tried on a plain one.
_PLAIN_SHAPE = {"type": "common", "span": 6000, "pitch": "6/12"}


class JobConflictError(ValidationError):
    """Someone changed the job after it was opened for editing. `job` is as it is stored."""

    def __init__(self, job: Job) -> None:
        last = job.history.filter(action=Action.JOB_CHANGED).select_related("actor").first()
        self.job, self.by = job, last.actor if last else None
        text = _("%(who)s changed this job at %(when)s, after you opened it. Your change has not been saved.")
        when = f"{timezone.localtime(last.at if last else job.updated_at):%Y-%m-%d %H:%M}"
        super().__init__(text % {"who": self.by or _("Someone"), "when": when}, code="conflict")


@transaction.atomic
def open_job(
    actor: User, *, loads: Mapping[str, Any], customer: Customer | None = None, as_quote: bool = False, **details: Any
) -> Job:
    """An order, unless `as_quote`. Raises InputError for loads that the engine refuses."""
    actor.require(Ability.DESIGN)
    job = Job(loads=with_climate(loads), customer=_saved(actor, customer), **details)
    job.stage = Stage.QUOTE if as_quote else job.stage
    check_dates(job, "due")
    _save(job)
    record(actor, Action.JOB_OPENED, job, job=job)
    return job


@transaction.atomic
def change_job(actor: User, job: Job, *, version: str | None = None, **details: Any) -> Job:
    """New loads send every truss that inherits them back to be designed."""
    actor.require(Ability.DESIGN)
    job = locked_at(job, *OPEN)
    if (due := details.pop("due", job.due)) != job.due:
        job = plan_job(actor, job, due=due)
    stale = version not in (None, job_version(job))
    if stale and any(getattr(job, name) != value for name, value in details.items()):
        raise JobConflictError(job)
    if "loads" in details:
        details["loads"] = with_climate(details["loads"])
    if "customer" in details:
        details["customer"] = _saved(actor, details["customer"])
    loads_before = job.loads
    if changes := assign(job, details):
        _save(job)
        record(actor, Action.JOB_CHANGED, job, job=job, changes=changes)
    if "loads" in changes:
        follow_job_loads(actor, job, loads_before)
    return job


def check_loads(loads: Any) -> Spec:
    """Raises InputError."""
    return parse_spec({"shape": _PLAIN_SHAPE, "loads": loads})


def job_version(job: Job) -> str:
    """Changes with the job's own details and loads, but not with its trusses."""
    details = [job.name, job.reference, job.address, job.customer_id, job.loads]
    return hashlib.sha256(json.dumps(details, sort_keys=True).encode()).hexdigest()[:16]


def _saved(actor: User, customer: Customer | None) -> Customer | None:
    return add_customer(actor, name=customer.name) if customer and customer.pk is None else customer


def _save(job: Job) -> None:
    job.clean_fields(exclude=["loads"])
    check_loads(job.loads)
    job.save()
