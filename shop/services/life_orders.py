"""From a quote to an order, and back."""

from django.db import transaction

from ..models import Ability, Job, User
from ..models.life import Stage
from .audit import Action
from .life import locked_at, move
from .quotes import mark_accepted


@transaction.atomic
def make_quote(actor: User, job: Job) -> Job:
    """For a job that was opened as an order, or whose order was taken by mistake."""
    actor.require(Ability.DESIGN)
    job = locked_at(job, Stage.DESIGN)
    job.quotes.update(accepted_at=None, accepted_by=None)
    move(actor, job, Stage.QUOTE, Action.JOB_QUOTED)
    return job


@transaction.atomic
def accept_quote(actor: User, job: Job) -> Job:
    """An order can be taken on a price that was agreed outside Kingpost, so no quote need have been sent."""
    actor.require(Ability.RELEASE)
    job = locked_at(job, Stage.QUOTE)
    quote = mark_accepted(actor, job)
    move(actor, job, Stage.DESIGN, Action.QUOTE_ACCEPTED, quote=quote and str(quote))
    return job
