from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from design.core import InputError
from design.core.preview import preview_truss
from design.core.spec import parse_spec
from design.services import request_design

from ..models import Ability, Catalogue, Job, Truss, User
from .audit import Action, assign, record
from .releases import trusses_of


@transaction.atomic
def add_truss(actor: User, job: Job, *, mark: str, definition: Mapping[str, Any], quantity: int = 1) -> Truss:
    """Saves the truss and queues its design. Raises InputError for a definition that the engine refuses."""
    actor.require(Ability.DESIGN)
    truss = Truss(job=_locked(job), mark=mark, quantity=quantity, definition=definition)
    _check(truss)
    _request_design(truss)
    _save(truss)
    record(actor, Action.TRUSS_ADDED, truss, job=truss.job)
    return truss


@transaction.atomic
def change_truss(actor: User, truss: Truss, **details: Any) -> Truss:
    """With no details, designs it again if its design did not finish, or is from an older version or catalogue."""
    actor.require(Ability.DESIGN)
    job = _locked(truss.job)
    truss = job.trusses.with_designs().get(pk=truss.pk)
    changes = assign(truss, details)
    _check(truss)
    design_before = truss.design_id
    # A new quantity alone keeps the design that may already have been printed.
    if set(changes) != {"quantity"}:
        _request_design(truss)
    if truss.design_id != design_before:
        changes["design"] = [design_before, truss.design_id]
    if changes:
        _save(truss)
        record(actor, Action.TRUSS_CHANGED, truss, job=job, changes=changes)
    return truss


@transaction.atomic
def redesign_job(actor: User, job: Job) -> tuple[list[Truss], dict[Truss, InputError]]:
    """Brings the unreleased trusses up to today's catalogue. Returns those queued, and those that it cannot supply."""
    actor.require(Ability.DESIGN)
    job, catalogue = _locked(job), Catalogue.current()
    queued, refused = [], {}
    for truss in trusses_of(job):
        if not truss.current_revision and truss.is_outdated_by(catalogue):
            try:
                queued.append(change_truss(actor, truss))
            except InputError as error:
                refused[truss] = error
    return queued, refused


@transaction.atomic
def remove_truss(actor: User, truss: Truss) -> None:
    actor.require(Ability.DESIGN)
    job = _locked(truss.job)
    if truss.revisions.exists():
        raise ValidationError(_("%s has been released, so it stays with its drawings and records.") % truss.mark)
    record(actor, Action.TRUSS_REMOVED, truss, job=job, changes={"definition": [truss.definition, None]})
    truss.delete()
    job.save(update_fields=["updated_at"])


def _locked(job: Job) -> Job:
    """Read again under the lock, so that a truss is never designed for loads that were just replaced."""
    return Job.objects.select_for_update().get(pk=job.pk)


def _check(truss: Truss) -> None:
    truss.clean_fields(exclude=["design", "definition"])
    if truss.job.trusses.filter(mark__iexact=truss.mark).exclude(pk=truss.pk).exists():
        raise ValidationError({"mark": _("This job already has a truss with this mark.")})
    if "name" in truss.definition:
        # The mark stands in for the name, which is kept all the same and so must be sound.
        parse_spec({**truss.truss_file, "name": truss.definition["name"]})


def _request_design(truss: Truss) -> None:
    truss.design = request_design(truss.truss_file, sketch=preview_truss(truss.truss_file))


def _save(truss: Truss) -> None:
    truss.save()
    truss.job.save(update_fields=["updated_at"])
