"""The title blocks of a job's sheets, with the status that each has now."""

from collections.abc import Sequence
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from ..models import Job, Revision, Truss
from ..models.life import Stage
from .life_approvals import covers


def title_of(subject: Truss | Revision) -> dict[str, Any]:
    """A truss stands for one that is not as it was released."""
    if isinstance(subject, Truss):
        return subject.title_block | _unreleased(subject)
    latest = subject.truss.latest_revision
    superseded = _("SUPERSEDED BY REV. %d") % latest.number if latest and latest != subject else ""
    return subject.title | {"status": _cancelled(subject.truss.job) or superseded}


def job_title(job: Job) -> dict[str, Any]:
    customer = job.customer.name if job.customer else ""
    return {"job": job.name, "customer": customer, "address": job.address, "reference": job.reference}


def plan_title(job: Job, trusses: Sequence[Truss]) -> dict[str, Any]:
    """Dated by the last change to a truss, so that a stored plan stays good from day to day."""
    changed = max((truss.updated_at for truss in trusses), default=job.created_at)
    unreleased = "" if trusses and all(truss.current_revision for truss in trusses) else _("NOT RELEASED")
    return job_title(job) | {"date": timezone.localdate(changed).isoformat(), "status": _cancelled(job) or unreleased}


def inspection_url(site: str, revision: Revision) -> str:
    return site + reverse("inspect_revision", args=[revision.code])


def _unreleased(truss: Truss) -> dict[str, str]:
    """What the engineer seals names its review and revision, so that the approval can be matched with the paper."""
    sent = [row for row in truss.reviewed.all() if covers(row, truss)]
    if _cancelled(truss.job) or not sent:
        return {"status": _cancelled(truss.job) or _("NOT RELEASED")}
    return {"status": _("REVIEW %d: NOT RELEASED") % sent[-1].review.number, "revision": str(sent[-1].revision_number)}


def _cancelled(job: Job) -> str:
    return _("JOB CANCELLED") if job.stage == Stage.CANCELLED else ""
