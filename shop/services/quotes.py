from collections.abc import Mapping
from dataclasses import asdict
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from design.core.fields import parsed
from design.material.terms import Defaults, Rates, Terms

from ..models import Ability, Job, Plant, User
from ..models.life import CLOSED, Stage
from ..models.quotes import PlantRates, Quote
from .audit import Action, record
from .life import locked_at
from .printing_paper import plant_stationery
from .quotes_pricing import addressed, basis_of, priced

LARGEST_TOTAL = Decimal("999999999999.99")


@transaction.atomic
def change_rates(actor: User, changes: Mapping[str, Any]) -> PlantRates:
    """Keys that are left out stay as they are. Raises InputError."""
    actor.require(Ability.MANAGE_PLANT)
    row = PlantRates.objects.select_for_update().first() or PlantRates(pk=1)
    before = row.rates.to_dict()
    if isinstance(labour := changes.get("labour"), Mapping):
        changes = {**changes, "labour": before["labour"] | dict(labour)}
    if (after := parsed(Rates, before | dict(changes)).to_dict()) != row.definition:
        row.definition = after
        row.save()
        changed = {key: [before[key], value] for key, value in after.items() if value != before[key]}
        record(actor, Action.PLANT_CHANGED, row, changes=changed)
    return row


def current_quote(job: Job) -> Quote | None:
    """The last that was sent."""
    return job.quotes.filter(sent_at__isnull=False).last()


def next_quote(job: Job) -> Quote:
    """The job's draft. If it has none, an unsaved one with the last version's terms, or else the plant's."""
    last = job.quotes.last()
    if last and not last.sent_at:
        return last
    if last:
        return Quote(job=job, version=last.version + 1, terms=last.terms)
    defaults = {
        key: value for key, value in PlantRates.current().rates.to_dict().items() if key in Defaults.model_fields
    }
    return Quote(job=job, version=1, terms=parsed(Terms, defaults).to_dict())


@transaction.atomic
def draft_quote(actor: User, job: Job, terms: Mapping[str, Any] | None = None, *, version: int | None = None) -> Quote:
    """Starts or changes the job's one draft; given `version`, only that one. Raises InputError for the terms."""
    job = _open_job(actor, job)
    quote = next_quote(job)
    if version not in (None, quote.version):
        raise ValidationError(_("That version has been sent, so it cannot change. Start a new version."))
    changed = parsed(Terms, quote.terms | dict(terms or {})).to_dict()
    if changed != quote.terms or not quote.pk:
        action, quote.terms = Action.QUOTE_CHANGED if quote.pk else Action.QUOTE_DRAFTED, changed
        quote.save()
        # Without the changes: every role reads a job's history, and they hold the markup.
        record(actor, action, quote, job=job)
    return quote


@transaction.atomic
def discard_draft(actor: User, quote: Quote) -> None:
    actor.require(Ability.QUOTE)
    locked_at(quote.job, *Stage)
    quote = _still_a_draft(quote)
    record(actor, Action.QUOTE_DISCARDED, quote, job=quote.job)
    quote.delete()


@transaction.atomic
def send_quote(actor: User, quote: Quote, *, leave_out: bool = False, digest: str | None = None) -> Quote:
    """Freezes it. `digest` is of the figures that the sender saw; `leave_out` agrees to trusses that have no price."""
    job = _open_job(actor, quote.job)
    quote = _still_a_draft(quote)
    now = priced(quote)
    total = Decimal(now.offer["total"])
    if digest not in (None, now.digest):
        raise ValidationError(_("The quote has changed since you last saw its figures. Check them and send it again."))
    if not now.offer["trusses"]:
        raise ValidationError(_("The job has no truss that passes and has a price, so there is nothing to quote."))
    if now.costing["left_out"] and not leave_out:
        which = "; ".join(f"{each['mark']}: {each['reason']}" for each in now.costing["left_out"])
        raise ValidationError(
            {"leave_out": _("Some trusses have no price (%s). Mend them, or agree to leave them out.") % which}
        )
    if min(total, Decimal(now.offer["taxable"])) < 0 or total > LARGEST_TOTAL:
        raise ValidationError(_("The total is below zero or too large. Check the extra lines."))
    letterhead = {"stationery": asdict(plant_stationery()), "imperial": Plant.current().imperial}
    quote.sent_at, quote.sent_by, quote.letterhead = timezone.now(), actor, letterhead
    quote.offer, quote.costing, quote.basis = now.offer, now.costing, now.basis
    quote.total, quote.valid_until = total, now.offer["valid_until"]
    job.quotes.filter(sent_at__isnull=False, superseded_at=None).update(superseded_at=quote.sent_at)
    quote.save()
    record(actor, Action.QUOTE_SENT, quote, job=job)
    return Quote.objects.get(pk=quote.pk)


def mark_accepted(actor: User, job: Job) -> Quote | None:
    """For the step that accepts a job's quote, which holds the job's lock and writes the history."""
    if quote := current_quote(job):
        Quote.objects.filter(pk=quote.pk, accepted_at=None).update(accepted_at=timezone.now(), accepted_by=actor)
        quote.refresh_from_db(fields=["accepted_at", "accepted_by"])
    return quote


def drift_of(quote: Quote) -> list[str]:
    """How the job differs from what was sent."""
    if not (quote.basis and quote.offer):
        return []
    job = Job.objects.select_related("customer").prefetch_related("trusses").get(pk=quote.job_id)
    then, found = {each["id"]: each for each in quote.basis}, []
    for now in basis_of(job.trusses.all()):
        if not (was := then.pop(now["id"], None)):
            found.append(_("%(mark)s was added.") % now)
            continue
        if was["mark"] != now["mark"]:
            found.append(_("%(was)s is now marked %(mark)s.") % {"was": was["mark"], **now})
        if was["design"] != now["design"]:
            found.append(_("%(mark)s has been designed again.") % now)
        if was["quantity"] != now["quantity"]:
            found.append(_("%(mark)s: %(was)d quoted, now %(quantity)d.") % {"was": was["quantity"], **now})
    found += [_("%(mark)s was removed.") % each for each in then.values()]
    if any(quote.offer[key] != value for key, value in addressed(job).items()):
        found.append(_("The job's or the customer's details have changed."))
    return found


def _open_job(actor: User, job: Job) -> Job:
    actor.require(Ability.QUOTE)
    return locked_at(job, *(stage for stage in Stage if stage not in CLOSED))


def _still_a_draft(quote: Quote) -> Quote:
    if not (stored := Quote.objects.filter(pk=quote.pk, sent_at=None).first()):
        raise ValidationError(_("%s has already been sent or discarded.") % quote)
    return stored
