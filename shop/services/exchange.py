"""A job as one file, for another Kingpost. Results never travel: the plant that will answer for them makes its own."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import groupby
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Prefetch
from django.utils.translation import gettext as _

from design.core import InputError
from design.core.fields import parsed
from design.core.preview import preview_truss
from design.core.version import VERSION
from design.layout import lay_out
from design.truss_file import UnreadableError, read_json

from ..models import Ability, Catalogue, Customer, Job, Truss, User
from ..models.hangings import Hanging
from ..models.layout import Block, BlockPart
from .audit import Action, record
from .climate import with_climate
from .customers import add_customer
from .editing import Edit, editing
from .exchange_format import FORMAT, LARGEST_FILE, FileBlock, FileCustomer, FileTruss, JobFile
from .jobs import check_loads, open_job

Json = dict[str, Any]
# The keys of a definition that can name what a plant stocks.
_STOCK_KEYS = ("plate_series", "lumber", "pins", "kept")


class Imported(NamedTuple):
    job: Job
    notes: list[str]


def job_file(job: Job) -> bytes:
    customer = job.customer and {name: getattr(job.customer, name) for name in FileCustomer.model_fields}
    carried = Prefetch("carried", Hanging.objects.select_related("truss"))
    trusses = job.trusses.with_designs().defer("design__geometry").prefetch_related(carried)
    content = {
        "kingpost_job": FORMAT,
        "software": f"Kingpost {VERSION}",
        **{name: getattr(job, name) for name in ("name", "reference", "address")},
        "due": job.due and job.due.isoformat(),
        "customer": customer,
        "loads": job.loads,
        "trusses": [_truss_entry(truss) for truss in trusses],
        "blocks": [
            {
                "name": block.name,
                "definition": block.definition,
                "parts": dict(block.parts.order_by("key").values_list("key", "truss__mark")),
            }
            for block in job.blocks.all()
        ],
    }
    return json.dumps(content, indent=1, ensure_ascii=False).encode()


def import_job(actor: User, content: bytes, *, substitute: bool = False) -> Imported:
    """All or nothing. With `substitute`, a truss that names stock which this plant lacks leaves it to be chosen."""
    actor.require(Ability.DESIGN)
    file, catalogue = _read(content), Catalogue.current()
    with _blaming(""):
        check_loads(loads := with_climate(file.loads))
    # Framing many trusses takes seconds, so it is done before anything is locked.
    framed = [_framed(Job(loads=loads), truss, catalogue, substitute) for truss in file.trusses]
    with transaction.atomic():
        customer = _customer(actor, file.customer) if file.customer else None
        with _blaming(""):
            details = {name: getattr(file, name) for name in ("name", "reference", "address", "due")}
            job = open_job(actor, loads=loads, customer=customer, **details)
        with editing(actor, job, audited=False) as edit:
            trusses = {each.entry.mark: _added(edit, each) for each in framed}
            for entry in file.trusses:
                _hang(edit, entry, trusses)
        for block in file.blocks:
            _add_block(job, block, trusses)
        notes = _notes(framed, catalogue)
        if job.reference and Job.objects.filter(reference__iexact=job.reference).exclude(pk=job.pk).exists():
            notes.append(_("Another job here has the number %s. Edit this one to tell them apart.") % job.reference)
        record(actor, Action.JOB_IMPORTED, job, job=job, changes={"notes": [None, notes]} if notes else None)
    return Imported(job, notes)


def _truss_entry(truss: Truss) -> Json:
    series = (truss.design.input.get("catalogue") or {}).get("plates") or [{"name": ""}]
    carries = [
        {"truss": each.truss.mark, "at": each.at, "bearing": each.bearing, "chord": each.chord or None}
        for each in sorted(truss.carried.all(), key=lambda each: each.pk)
    ]
    kept = {name: getattr(truss, name) for name in ("mark", "quantity", "definition", "is_girder")}
    kept |= {"mirrored_about": truss.mirrored_about} if truss.mirrored_about else {}
    return {**kept, "carries": carries, "designed_with": series[0]["name"]}


def _read(content: bytes) -> JobFile:
    try:
        document = read_json(content, LARGEST_FILE).content
    except UnreadableError as error:
        raise ValidationError({"file": _("The file %s.") % error}) from None
    if not isinstance(document, dict) or "kingpost_job" not in document:
        raise ValidationError({"file": _("This is not a job file. Export one from a job's page in Kingpost.")})
    if isinstance(version := document["kingpost_job"], int) and version > FORMAT:
        raise ValidationError({"file": _("A newer Kingpost wrote this file. Upgrade this one to import it.")})
    with _blaming(""):
        return parsed(JobFile, document)


@contextmanager
def _blaming(subject: str) -> Iterator[None]:
    lead = f"{subject[:40]}: " if subject else ""
    try:
        yield
    except InputError as error:
        raise ValidationError({"file": [f"{lead}{problem}" for problem in error.problems]}) from None
    except ValidationError as error:
        fields = error.update_error_dict({}).items()
        texts = [(name, text) for name, causes in fields for text in ValidationError(causes).messages]
        raise ValidationError(
            {"file": [f"{lead}{text}" if name == "__all__" else f"{lead}{name}: {text}" for name, text in texts]}
        ) from None


class _Framed(NamedTuple):
    entry: FileTruss
    definition: Json
    sketch: Json
    dropped: list[str]


def _framed(job: Job, entry: FileTruss, catalogue: Catalogue, substitute: bool) -> _Framed:
    definition, dropped = dict(entry.definition), list[str]()
    # The same plates as there, if this plant has them.
    if entry.designed_with in catalogue.series_names[1:]:
        definition.setdefault("plate_series", entry.designed_with)
    with _blaming(entry.mark):
        while True:
            try:
                sketch = preview_truss(job.truss_file(definition, entry.mark, catalogue))
                return _Framed(entry, definition, sketch, dropped)
            except InputError as error:
                key = error.problems[0].field.partition(".")[0]
                if not (substitute and key in _STOCK_KEYS and key in definition):
                    raise
                del definition[key]
                dropped.append(key)


def _customer(actor: User, details: FileCustomer) -> Customer:
    """One that this plant knows keeps its own details."""
    with _blaming("customer"):
        return Customer.objects.filter(name__iexact=details.name).first() or add_customer(actor, **dict(details))


def _added(edit: Edit, framed: _Framed) -> Truss:
    entry = framed.entry
    with _blaming(entry.mark):
        details: Json = {"quantity": entry.quantity, "is_girder": entry.is_girder or bool(entry.carries)}
        details["mirrored_about"] = entry.mirrored_about
        return edit.add(mark=entry.mark, definition=framed.definition, sketch=framed.sketch, **details)


def _hang(edit: Edit, girder: FileTruss, trusses: Mapping[str, Truss]) -> None:
    with _blaming(girder.mark):
        for (mark, bearing, chord), alike in groupby(girder.carries, lambda one: (one.truss, one.bearing, one.chord)):
            edit.hang(trusses[mark], trusses[girder.mark], [each.at for each in alike], bearing, chord)


def _add_block(job: Job, entry: FileBlock, trusses: Mapping[str, Truss]) -> None:
    """Laid out afresh, so that the plan warns of any truss in the file that does not fit it."""
    with _blaming(entry.name):
        laid = lay_out(entry.definition, job.loads).to_dict()
        block = Block(job=job, name=entry.name, definition=entry.definition, laid=laid)
        block.clean_fields(exclude=["job", "definition", "laid"])
    block.save()
    keys = entry.parts.keys() & {member["key"] for member in laid["members"]}
    BlockPart.objects.bulk_create(BlockPart(block=block, key=key, truss=trusses[entry.parts[key]]) for key in keys)


def _notes(framed: list[_Framed], catalogue: Catalogue) -> list[str]:
    lacking = sorted({each.entry.designed_with for each in framed} - {"", *catalogue.series_names})
    text = _("It was designed with %(theirs)s plates, which this plant lacks. Here it takes %(ours)s.")
    notes = [text % {"theirs": name[:60], "ours": catalogue.series_names[0]} for name in lacking]
    for key in _STOCK_KEYS:
        if marks := [each.entry.mark for each in framed if key in each.dropped]:
            text = _("“%(key)s” could not be followed here, and is left to be chosen in: %(marks)s.")
            notes.append(text % {"key": key, "marks": ", ".join(marks)})
    return notes
