"""What importing an upload would do, row by row."""

from collections import Counter
from dataclasses import dataclass

from django.utils.translation import gettext as _

from design.schedule.echo import further_values, lighter_than, usual_values
from design.schedule.entries import Entry

from ..models import Catalogue, Truss
from ..models.hangings import Hanging
from ..models.jobs import inherited
from ..models.schedules import Upload
from .schedules import plain_loads
from .schedules_import import is_same, state_of, trusses_by_mark


@dataclass(frozen=True)
class PreviewRow:
    entry: Entry
    existing: Truss | None
    same: bool  # as the existing truss, but for its quantity and what it carries
    usual: list[str]
    further: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class Preview:
    rows: list[PreviewRow]
    seen: str

    @property
    def existing(self) -> list[Truss]:
        return [row.existing for row in self.rows if row.existing]

    @property
    def quantity(self) -> int:
        return sum(row.entry.quantity for row in self.rows)

    @property
    def warned(self) -> list[PreviewRow]:
        return [row for row in self.rows if row.warnings]


def preview_of(upload: Upload, *, imperial: bool = False) -> Preview:
    job, catalogue, rows = upload.job, Catalogue.current(), list(upload.rows.defer("sketch"))
    trusses, job_loads, shown = trusses_by_mark(job), plain_loads(job.loads), []
    carrying = Counter(Hanging.objects.filter(girder__job=job).values_list("girder", flat=True))
    for row in rows:
        entry, truss = row.entry, None if upload.outcome else trusses.get(row.mark.lower())
        if entry.faults or not entry.understood:
            shown.append(PreviewRow(entry, truss, False, [], [], []))
            continue
        # The job's loads may have been changed since the row was read.
        if loads := plain_loads(inherited(entry.definition.get("loads") or {}, job.loads)):
            entry.understood["loads"] = loads
        same = bool(truss and is_same(job, truss, row, catalogue))
        warnings = lighter_than(entry, job_loads) + (_losses(truss, entry, carrying[truss.pk]) if truss else [])
        own = entry.definition.get("loads") or {}
        if own.get("location") and not {"ground_snow", "snow", "authority_snow"} & set(own):
            warnings.append(_("Its snow is the job's: naming %s looks up no loads.") % own["location"])
        if entry.carries_nothing:
            warnings.append(_("This girder carries nothing."))
        shown.append(
            PreviewRow(entry, truss, same, usual_values(entry, imperial), further_values(entry, imperial), warnings)
        )
    return Preview(shown, state_of(job, rows, trusses))


def _losses(truss: Truss, entry: Entry, carried: int) -> list[str]:
    """What the job's truss has, and would not have if this row replaced it."""
    lost = [key for key, value in truss.definition.items() if value and key not in ("name", "format", "loads", "kept")]
    lost = [key for key in lost if key not in entry.definition]
    own, new = (each.get("loads") or {} for each in (truss.definition, entry.definition))
    lost += [key for key, value in own.items() if value and key not in new and _differs(key, own, entry)]
    names = [key.replace("_", " ") for key in lost]
    if carried > len(entry.carries or ()) and entry.carries is not None:
        names.append(_("trusses that it carries"))
    return [_("If replaced, it loses its own: %s.") % ", ".join(names)] if names else []


def _differs(key: str, own: dict[str, object], entry: Entry) -> bool:
    return plain_loads({key: own[key]}).get(key) != (entry.understood or {})["loads"].get(key)
