from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from design.models import Design, State

from ..models import Ability, Catalogue, Job, Revision, Truss, User
from .audit import Action, record
from .life import ORDERED, follow_floor, locked_at
from .life_approvals import approvals_of
from .plant import furnish_plant


def trusses_of(job: Job) -> list[Truss]:
    """In the order of their marks, with their revisions."""
    return sorted(job.trusses.with_designs().prefetch_related("revisions"), key=lambda truss: truss.order)


def obstacles_to_release(trusses: Sequence[Truss]) -> list[str]:
    if not trusses:
        return [_("The job has no trusses.")]
    catalogue = Catalogue.current()
    return [obstacle for truss in trusses if (obstacle := _obstacle(truss, catalogue))]


def with_unconfirmed_plates(trusses: Sequence[Truss]) -> list[Truss]:
    """Those not yet released whose sheets will say that they are not for construction."""
    waiting = [truss for truss in trusses if not truss.current_revision]
    designs = Design.objects.filter(pk__in=[truss.design_id for truss in waiting])
    unconfirmed = set(designs.filter(result__basis__plate__confirmed=False).values_list("pk", flat=True))
    return [truss for truss in waiting if truss.design_id in unconfirmed]


@transaction.atomic
def release_job(actor: User, job: Job) -> list[Revision]:
    """Every truss's current revision, made now for those that are new or changed."""
    actor.require(Ability.RELEASE)
    job = locked_at(job, *ORDERED)
    trusses = trusses_of(job)
    if obstacles := obstacles_to_release(trusses) or approvals_of(job, trusses).obstacles:
        raise ValidationError(obstacles)
    furnish_plant()
    revisions = [truss.current_revision or _freeze(actor, truss) for truss in trusses]
    follow_floor(actor, job)
    return [Revision.objects.get(pk=revision.pk) for revision in revisions]


def _obstacle(truss: Truss, catalogue: Catalogue) -> str:
    design = truss.design
    if design.state == State.PASS:
        if truss.current_revision or not catalogue.disowns(design):
            return ""
        return _("%s was designed with values that have since been changed or withdrawn. Redesign it.") % truss.mark
    if design.pending:
        return _("%s is still being designed.") % truss.mark
    cause = design.summary["failure"] if design.summary else " ".join(each["text"] for each in design.problems)
    return _("%(mark)s does not pass. %(cause)s") % {"mark": truss.mark, "cause": cause}


def _freeze(actor: User, truss: Truss) -> Revision:
    number = latest.number + 1 if (latest := truss.latest_revision) else 1
    revision = Revision.objects.create(
        truss=truss, number=number, design=truss.design, title_block=truss.title_block, released_by=actor
    )
    record(actor, Action.TRUSS_RELEASED, revision, job=truss.job)
    truss.job.save(update_fields=["updated_at"])
    return revision
