"""Reading a schedule for a job, and writing a job's. `schedules_import` turns an upload into trusses."""

import time
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from functools import partial
from typing import Any

from django.db import transaction
from django.utils import timezone

from design.core import InputError
from design.core.fields import parsed
from design.core.preview import preview_truss
from design.core.spec.loads import Loads
from design.schedule.entries import Entry, Fault, Hung, Json
from design.schedule.reading import Schedule, faults_of, read_schedule
from design.schedule.writing import schedule_bytes
from design.sheets import SheetError
from design.summary import geometry_of

from ..models import Ability, Catalogue, Job, User
from ..models.hangings import Hanging
from ..models.jobs import inherited
from ..models.schedules import Upload, UploadRow

KEPT_FOR = timedelta(days=7)


def read_upload(
    actor: User, job: Job, content: bytes, name: str, *, sheet: str = "", skip_unknown: bool = False
) -> Upload:
    """Raises SheetError for a file with no table in it. Any other fault is kept with its row, to be shown."""
    actor.require(Ability.DESIGN)
    name = "".join(filter(str.isprintable, name))[-100:]
    upload = Upload(job=job, by=actor, name=name, content=content, sheet=sheet[:100])
    supply = partial(job.truss_file, catalogue=Catalogue.current())
    marks = list(job.trusses.values_list("mark", flat=True))
    try:
        schedule = read_schedule(
            content, name, sheet=sheet, skip_unknown=skip_unknown, supply=supply, other_marks=marks
        )
    except SheetError as error:
        if not error.sheets:
            raise
        upload.sheets, schedule = list(error.sheets), Schedule(header_faults=[Fault(0, "", str(error))])
    upload.notes, upload.places, upload.unknown = schedule.notes, schedule.places, schedule.unknown
    upload.header_faults = schedule.header_faults
    rows = [_row(upload, entry) for entry in schedule.entries]
    with transaction.atomic():
        Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).only("pk").delete()
        upload.save()
        UploadRow.objects.bulk_create(rows)
    return upload


def check_rows(actor: User, upload: Upload, *, seconds: float = float("inf")) -> None:
    """Frames the next rows for about this long, outside any transaction, so that the import itself is short."""
    actor.require(Ability.DESIGN)
    catalogue, until, done = Catalogue.current(), time.monotonic() + seconds, []
    for row in upload.rows.filter(checked=False):
        try:
            row.sketch = sketch_of(upload.job, row, catalogue)
        except InputError as error:
            row.faults = faults_of(error, row.line, upload.places)
        row.checked = True
        done.append(row)
        if time.monotonic() > until:
            break
    UploadRow.objects.bulk_update(done, ["sketch", "faults", "checked"], batch_size=100)


def sketch_of(job: Job, row: UploadRow, catalogue: Catalogue | None = None) -> Json:
    return row.sketch or geometry_of(preview_truss(job.truss_file(row.definition, row.mark, catalogue)))


def export_schedule(job: Job, file_format: str) -> bytes:
    """With the job's loads on every row, so that it gives the same trusses wherever it is read."""
    carried = defaultdict(list)
    hangings = Hanging.objects.filter(girder__job=job)
    for girder, mark, end, chord, at in hangings.values_list("girder", "truss__mark", "bearing", "chord", "at"):
        carried[girder].append(Hung(mark, end, chord, at))
    entries = []
    for truss in sorted(job.trusses.all(), key=lambda each: each.order):
        loads = inherited(truss.definition.get("loads") or {}, job.loads)
        definition = {**truss.definition, "loads": {**loads, "code": loads.get("code") or "part9"}}
        entries.append(Entry(truss.mark, truss.quantity, definition, truss.is_girder, carried[truss.pk]))
    return schedule_bytes(entries, file_format)


def plain_loads(loads: Mapping[str, Any]) -> Json:
    """Empty if they are not whole by themselves."""
    with suppress(InputError):
        return parsed(Loads, loads).model_dump(mode="json", by_alias=True, exclude_none=True, warnings=False)
    return {}


def _row(upload: Upload, entry: Entry) -> UploadRow:
    return UploadRow(
        upload=upload,
        line=entry.line,
        mark="".join(filter(str.isprintable, entry.mark)),
        quantity=entry.quantity,
        definition=_following(upload.job, entry),
        understood=entry.understood,
        girder=entry.girder,
        carries=entry.carries,
        faults=entry.faults,
        checked=bool(entry.faults),
    )


def _following(job: Job, entry: Entry) -> Json:
    """Without the loads that only repeat the job's, so that the truss follows when those are changed."""
    if entry.faults or not entry.understood:
        return {}
    definition, whole, of_job = dict(entry.definition), entry.understood["loads"], plain_loads(job.loads)
    own = definition.pop("loads", None) or {}
    differing = {key: value for key, value in own.items() if key not in of_job or whole.get(key) != of_job[key]}
    if "location" in differing:  # another town's snow does not become the job's by being equal to it today
        differing |= {key: own[key] for key in ("ground_snow", "rain") if key in own}
    loads = differing if plain_loads(inherited(differing, job.loads)) == whole else own
    return {**definition, "loads": loads} if loads else definition
