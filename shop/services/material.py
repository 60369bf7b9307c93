"""The trusses of some jobs, as a batch to pick and cut."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from design.material.batch import Batch, batch_of
from design.material.export import LeftOut
from design.material.takeoff import Order
from design.models import Design, State

from ..models import Catalogue, Job, Truss
from ..models.life import Stage
from ..models.quotes import PlantRates
from .life_tallies import Tally, tallies_of

MOST_JOBS, MOST_MARKS = 20, 500


@dataclass(frozen=True)
class Selection:
    jobs: Sequence[Job]
    batch: Batch
    left_out: list[LeftOut]


def trusses_in(jobs: Sequence[Job]) -> list[Truss]:
    if Truss.objects.filter(job__in=jobs).count() > MOST_MARKS:
        raise ValidationError(_("A list or quote holds at most %d different trusses.") % MOST_MARKS)
    found = Truss.objects.filter(job__in=jobs).with_designs().select_related("job__customer")
    return sorted(found.prefetch_related("revisions"), key=lambda truss: (truss.job_id, truss.order))


def fault_of(truss: Truss) -> str:
    """Why there is nothing to price or cut."""
    if truss.design.state == State.PASS:
        return ""
    return _("still being designed") if truss.design.pending else _("does not pass")


def results_of(trusses: Sequence[Truss]) -> dict[int, dict]:
    """By design, in one query."""
    passing = Design.objects.filter(pk__in={truss.design_id for truss in trusses}, state=State.PASS)
    return {pk: result for pk, result in passing.values_list("pk", "result") if result}


def select(jobs: Sequence[Job], *, released_only: bool = False, uncut_only: bool = False) -> Selection:
    if not 1 <= len(jobs) <= MOST_JOBS:
        raise ValidationError({"job": _("Choose from 1 to %d jobs.") % MOST_JOBS})
    trusses, labels, catalogue = trusses_in(jobs), _labels(jobs), Catalogue.current()
    sawn = {tally.truss.pk: _sawn(tally) for tally in tallies_of(*jobs)} if uncut_only else {}
    results, orders, left_out = results_of(trusses), [], []
    for truss in trusses:
        revision, label = truss.current_revision, labels[truss.job_id]
        reason = _("the job is cancelled") if truss.job.stage == Stage.CANCELLED else fault_of(truss)
        if not reason and released_only and not revision:
            reason = _("not released")
        done = truss.quantity if reason else min(sawn.get(truss.pk, 0), truss.quantity)
        if done:
            left_out.append(LeftOut(label, truss.mark, done, reason or _("already cut")))
        if done < truss.quantity:
            orders.append(Order(label, truss.mark, truss.quantity - done, results[truss.design_id], bool(revision)))
    return Selection(jobs, batch_of(orders, catalogue.values.stock, PlantRates.current().rates.kerf), left_out)


def _sawn(tally: Tally) -> int:
    """As the floor counts. What was cut to another design is of no use, unless it has left."""
    return tally.cut if tally.revision and not tally.is_replaced(tally.revision) else tally.shipped


def _labels(jobs: Sequence[Job]) -> dict[int, str]:
    """Short, and different for each job."""
    names = [job.reference or job.name for job in jobs]
    return {
        job.pk: name if names.count(name) == 1 else f"{name} #{job.pk}" for job, name in zip(jobs, names, strict=True)
    }
