"""An upload into a job's trusses: all of it, once."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count, groupby
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from design.core import InputError
from design.schedule.columns import CARRIES
from design.schedule.entries import LONGEST_MARK, Fault
from design.schedule.reading import faults_of, understood

from ..models import Catalogue, Job, Truss, User
from ..models.catalogue import version_of
from ..models.hangings import Hanging
from ..models.schedules import Upload, UploadRow
from .audit import Action, record
from .editing import Edit, editing
from .schedules import check_rows


class Existing(models.TextChoices):
    """What becomes of a row whose mark the job has already."""

    REPLACE = "replace", gettext_lazy("Replace the job's trusses with these rows")
    KEEP = "keep", gettext_lazy("Keep the job's trusses, with what they carry, and leave these rows out")
    RENAME = "rename", gettext_lazy("Keep both: add these rows under new marks, such as T01-2")


def trusses_by_mark(job: Job) -> dict[str, Truss]:
    return {truss.mark.lower(): truss for truss in job.trusses.all()}


def state_of(job: Job, rows: Collection[UploadRow], trusses: dict[str, Truss]) -> str:
    """Changes with whatever of the job a preview shows."""
    shared = [trusses[row.mark.lower()] for row in rows if row.mark.lower() in trusses]
    return version_of([job.loads, [(truss.pk, truss.version) for truss in shared]])


def is_same(job: Job, truss: Truss, row: UploadRow, catalogue: Catalogue) -> bool:
    """Whether the row describes this very truss, however it is written."""
    if truss.definition == row.definition:
        return True
    with suppress(InputError):
        ours, theirs = (job.truss_file(each.definition, "", catalogue) for each in (truss, row))
        return understood(ours) == understood(theirs)
    return False


def import_upload(actor: User, upload: Upload, *, existing: str = "", seen: str = "") -> dict[str, int]:
    """How many marks were added, replaced and kept. `seen` is the state of the job that the preview showed."""
    check_rows(actor, upload)
    if faults := upload.faults:
        raise ValidationError({"rows": [str(fault) for fault in faults]})
    rows, trusses, catalogue = list(upload.rows.all()), trusses_by_mark(upload.job), Catalogue.current()
    seen = seen or state_of(upload.job, rows, trusses)
    shared = [(trusses[row.mark.lower()], row) for row in rows if row.mark.lower() in trusses]
    same = {
        truss.pk for truss, row in shared if existing == Existing.REPLACE and is_same(upload.job, truss, row, catalogue)
    }
    with editing(actor, upload.job, audited=False) as edit:
        # Read under the lock, so that the second of two clicks finds what the first did.
        upload.refresh_from_db(fields=["outcome"])
        if upload.outcome is not None:
            return upload.outcome
        trusses = trusses_by_mark(edit.job)
        if seen != state_of(edit.job, rows, trusses):
            raise ValidationError(
                _("The job has changed since the preview, so nothing was imported. Look it over again.")
            )
        if shared and existing not in Existing.values:
            raise ValidationError({"existing": _("Choose what becomes of the marks that the job has already.")})
        outcome = _apply(edit, upload, rows, trusses, existing, same)
        Upload.objects.filter(pk=upload.pk).update(outcome=outcome)
        record(
            actor,
            Action.SCHEDULE_IMPORTED,
            upload,
            job=edit.job,
            changes={key: [None, n] for key, n in outcome.items()},
        )
    upload.outcome = outcome
    return outcome


def _apply(
    edit: Edit, upload: Upload, rows: Sequence[UploadRow], trusses: dict[str, Truss], existing: str, same: set[int]
) -> dict[str, int]:
    outcome = {"added": 0, "replaced": 0, "kept": 0}
    taken, applied = {*trusses, *(row.mark.lower() for row in rows)}, []
    for row in rows:
        truss = trusses.get(row.mark.lower())
        if truss and existing == Existing.KEEP:
            outcome["kept"] += 1
            continue
        with _blaming(upload, row):
            if truss and existing == Existing.REPLACE:
                _replace(edit, truss, row, truss.pk in same)
            else:
                trusses[row.mark.lower()] = edit.add(
                    mark=_free_mark(row.mark, taken) if truss else row.mark,
                    definition=row.definition,
                    quantity=row.quantity,
                    is_girder=bool(row.girder),
                    sketch=row.sketch,
                )
        outcome["replaced" if truss and existing == Existing.REPLACE else "added"] += 1
        applied.append(row)
    _hang(edit, upload, applied, trusses)
    return outcome


def _replace(edit: Edit, truss: Truss, row: UploadRow, same: bool) -> None:
    """A truss that the row only repeats keeps its design, and so its release."""
    wanted = {"quantity": row.quantity, "is_girder": truss.is_girder if row.girder is None else row.girder}
    details: dict[str, Any] = {key: value for key, value in wanted.items() if getattr(truss, key) != value}
    if not same:
        edit.change(truss, definition=row.definition, sketch=row.sketch, **details)
    elif details:
        edit.change(truss, **details)


def _hang(edit: Edit, upload: Upload, rows: Sequence[UploadRow], trusses: dict[str, Truss]) -> None:
    hangings = list(Hanging.objects.filter(girder__job=edit.job))
    changed = []
    # All are taken down first, or a girder and its load changing places would look like a loop.
    for row in (row for row in rows if row.carries is not None):
        girder, carries = trusses[row.mark.lower()], sorted(row.entry.carries or ())
        with _blaming(upload, row, CARRIES):
            if missing := [hung.mark for hung in carries if hung.mark.lower() not in trusses]:
                raise ValidationError(_("%s is no longer in the job.") % missing[0])
        present = [each for each in hangings if each.girder_id == girder.pk]
        wanted = sorted((trusses[hung.mark.lower()].pk, *hung[1:]) for hung in carries)
        if wanted != sorted((each.truss_id, each.bearing, each.chord, each.at) for each in present):
            edit.unhang(present)
            changed.append((row, girder, carries))
    for row, girder, carries in changed:
        for (mark, end, chord), group in groupby(carries, key=lambda hung: hung[:3]):
            with _blaming(upload, row, CARRIES):
                edit.hang(trusses[mark.lower()], girder, [hung.at for hung in group], end, chord)


@contextmanager
def _blaming(upload: Upload, row: UploadRow, title: str = "") -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise ValidationError({"rows": [str(each) for each in faults_of(error, row.line, upload.places)]}) from None
    except ValidationError as error:
        faults = [Fault(row.line, upload.places.get(title, ""), text) for text in error.messages]
        raise ValidationError({"rows": [str(each) for each in faults]}) from None


def _free_mark(mark: str, taken: set[str]) -> str:
    candidates = (f"{mark[: LONGEST_MARK - len(str(number)) - 1]}-{number}" for number in count(2))
    free = next(each for each in candidates if each.lower() not in taken)
    taken.add(free.lower())
    return free
