"""The floor's marks: cut, built and shipped, and taking one back."""

import datetime
import hashlib
import json
import secrets
from collections.abc import Mapping
from typing import Any, NamedTuple

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from ..models import Ability, Job, Revision, Run, Shift, Table, User
from ..models.life import Cut, FloorEntry, Shipment, ShipmentLine, Stage, Step
from .audit import Action, as_changes, record
from .life import ON_THE_FLOOR, follow_floor, locked_at, move, require_stage
from .life_tallies import Tally, all_shipped, tallies_of
from .runs import delete_run, start_run

Counts = Mapping[Revision, int]
OWN_UNDO = datetime.timedelta(hours=12)


class Marked(NamedTuple):
    entry: FloorEntry
    created: bool


@transaction.atomic
def mark_cut(actor: User, job: Job, counts: Counts, *, key: str = "") -> Marked:
    """Each mark is all of its counts or none, and happens once however often its `key` is sent."""
    entry, created = marked = _enter(actor, job, Step.CUT, counts, key)
    if created:
        for revision, tally in _tallied(entry.job, counts).items():
            _require_left(tally, revision, Step.CUT, counts[revision])
            # Those that were built without being marked as cut are marked now, or this count would seem lost.
            unmarked = tally.cut - tally.shipped_earlier - tally.marked_cut
            Cut.objects.create(entry=entry, revision=revision, count=counts[revision] + unmarked)
        record(actor, Action.MARKED_CUT, entry.summary, job=entry.job)
        follow_floor(actor, entry.job)
    return marked


@transaction.atomic
def mark_built(actor: User, job: Job, counts: Counts, *, table: Table, shift: Shift, key: str = "") -> Marked:
    """Today's runs. Unlike `start_run`, it stops at the quantity, so two tablets cannot mark the same trusses."""
    entry, created = marked = _enter(actor, job, Step.BUILT, counts, key, table.pk, shift.pk)
    if created:
        for revision, tally in _tallied(entry.job, counts).items():
            _require_left(tally, revision, Step.BUILT, counts[revision])
            entry.runs.add(start_run(actor, revision, table=table, shift=shift, count=counts[revision]))
    return marked


@transaction.atomic
def ship(actor: User, job: Job, counts: Counts, *, note: str = "", key: str = "") -> Marked:
    """One load, taken from the oldest runs that are not on hold. The last one closes the job."""
    entry, created = marked = _enter(actor, job, Step.SHIPPED, counts, key, note)
    if not created:
        return marked
    job = entry.job
    # An inspection places its hold under the run's lock.
    list(Run.objects.select_for_update(of=["self"]).filter(revision__truss__job=job).values_list("pk"))
    number = job.floor_entries.filter(step=Step.SHIPPED).count()
    shipment = Shipment(entry=entry, job=job, number=number, note=note.strip(), shipped_by=actor)
    shipment.clean_fields()
    shipment.save()
    loaded = set()
    for revision, tally in _tallied(job, counts).items():
        # Two revisions of one truss share its quantity, and may share its runs.
        now = _tallied(job, counts)[revision] if revision.truss_id in loaded else tally
        _load(actor, shipment, now, revision, counts[revision])
        loaded.add(revision.truss_id)
    facts = {"trusses": entry.summary, "note": shipment.note}
    record(actor, Action.SHIPMENT_SENT, shipment, job=job, changes=as_changes(facts))
    if all_shipped(tallies_of(job)):
        move(actor, job, Stage.SHIPPED)
    return marked


@transaction.atomic
def undo_entry(actor: User, entry: FloorEntry) -> FloorEntry:
    """For a mistake. Undoing it twice is undoing it once."""
    actor.require(Ability.RECORD_RUNS)
    job = locked_at(entry.job, *Stage)
    entry = job.floor_entries.get(pk=entry.pk)
    if not may_undo(actor, entry):
        raise PermissionDenied(_("Only a manager takes back another person's mark, or one over 12 hours old."))
    if entry.undone_at:
        return entry
    require_stage(job, *ON_THE_FLOOR, *([Stage.SHIPPED] if entry.step == Step.SHIPPED else []))
    record(actor, Action.MARK_UNDONE, entry, job=job)
    entry.cuts.all().delete()
    for run in entry.runs.all():
        delete_run(run)
    Shipment.objects.filter(entry=entry).delete()
    entry.undone_at = timezone.now()
    entry.save()
    follow_floor(actor, job)
    return entry


def may_undo(actor: User, entry: FloorEntry) -> bool:
    return actor.can(Ability.RELEASE) or (entry.by_id == actor.pk and timezone.now() - entry.at <= OWN_UNDO)


def _enter(actor: User, job: Job, step: Step, counts: Counts, key: str, *details: Any) -> Marked:
    actor.require(Ability.RECORD_RUNS)
    job = locked_at(job, *Stage)
    sent = [step, sorted((revision.pk, count) for revision, count in counts.items()), *details]
    digest = hashlib.sha256(json.dumps(sent).encode()).hexdigest()
    # Before the stage is checked, since the first sending may have closed the job.
    if stored := job.floor_entries.filter(key=key).first():
        if stored.digest != digest:
            raise ValidationError({"key": _("This key was sent before, with other counts.")})
        return Marked(stored, created=False)
    require_stage(job, *ON_THE_FLOOR)
    if not counts or min(counts.values()) < 1:
        raise ValidationError(_("Give a count of 1 or more for at least one truss."))
    summary = ", ".join(f"{count} × {revision}" for revision, count in counts.items())
    details_of = {"step": step, "key": key or secrets.token_hex(16), "digest": digest, "summary": summary}
    return Marked(job.floor_entries.create(by=actor, **details_of), created=True)


def _tallied(job: Job, counts: Counts) -> dict[Revision, Tally]:
    tallies = {tally.truss.pk: tally for tally in tallies_of(job)}
    if strangers := [str(revision) for revision in counts if revision.truss_id not in tallies]:
        raise ValidationError(_("Not of this job: %s.") % ", ".join(strangers))
    return {revision: tallies[revision.truss_id] for revision in counts}


def _require_left(tally: Tally, revision: Revision, step: Step, count: int) -> None:
    names = {"revision": revision, "latest": tally.revision, "mark": revision.mark, "count": count}
    if step != Step.SHIPPED and revision != tally.revision:
        raise ValidationError(_("%(revision)s is superseded. Work from %(latest)s.") % names)
    if count > tally.left(step):
        text = _("%(mark)s: %(done)d of %(ordered)d are %(step)s already, so %(count)d more is too many.")
        raise ValidationError(
            text % {**names, "done": tally.done(step), "ordered": tally.ordered, "step": step.label.lower()}
        )


def _load(actor: User, shipment: Shipment, tally: Tally, revision: Revision, count: int) -> None:
    _require_left(tally, revision, Step.SHIPPED, count)
    stock, free = tally.stock(revision), tally.free(revision)
    names = {"revision": revision, "count": count, "free": free, "held": sum(each.in_yard for each in stock) - free}
    if count > free and names["held"]:
        raise ValidationError(_("%(revision)s: %(held)d are on QC hold and cannot ship. %(free)d are free.") % names)
    if count > free:
        raise ValidationError(_("%(revision)s: %(free)d are built and in the yard, so %(count)d cannot ship.") % names)
    if tally.is_replaced(revision) and not (actor.can(Ability.RELEASE) and shipment.note):
        text = _("%(revision)s has been designed again since. Only a manager ships it, with the reason in the note.")
        raise ValidationError(text % names)
    for batch in stock:
        if count and not batch.held:
            count -= ShipmentLine.objects.create(
                shipment=shipment, run_id=batch.run, count=min(count, batch.in_yard)
            ).count
