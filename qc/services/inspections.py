import hashlib
import json
import re
import uuid
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from design.core.errors import refusal
from shop.models import Ability, Run, User
from shop.services.audit import Action

from ..models import Decision, Inspection, NonConformance
from ..models.subjects import Subject, links_to
from ..rules import inspect_truss
from .holds import follow_up
from .subjects import locked, record_in_history

# A device's clock may run a little behind the server's; one that has lost its time is decades behind.
CLOCK_SLACK = timedelta(seconds=30)
EARLIEST_SIGNATURE = datetime(2020, 1, 1, tzinfo=UTC)
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class ConflictError(Exception):
    """The id is that of a record with other content."""


class Recorded(NamedTuple):
    inspection: Inspection
    created: bool


def result_for(run: Run, nonconformance: NonConformance | None = None) -> dict[str, Any]:
    """The result to inspect against, with the non-conformance's re-plates swapped in."""
    return Inspection(run=run, decision=nonconformance.decision if nonconformance else None).result


def judge(
    run: Subject,
    readings: Mapping[str, Any],
    *,
    signed_at: datetime | None = None,
    corrects: Inspection | None = None,
    nonconformance: NonConformance | None = None,
) -> Inspection:
    """The record that these readings would make, unsigned and unsaved. Raises InputError for bad readings."""
    now = timezone.now()
    # A wrong clock must not cost the inspection.
    signed_at = signed_at if signed_at and EARLIEST_SIGNATURE <= signed_at <= now else now
    inspection = Inspection(**links_to(run), readings=readings, signed_at=signed_at, received_at=now)
    if inspection.on_site and readings.get("site") is None:
        raise refusal("site", "is required: a site inspection reads bow, plumb and position")
    if not inspection.on_site and readings.get("site") is not None:
        raise refusal("site", "is read on an installed truss; send it to the revision, not to a run")
    if nonconformance and nonconformance.subject != run:
        raise ValidationError({"nonconformance": _("This non-conformance is of another %s.") % _kind_of(run)})
    if corrects:
        _check_correction(run, corrects, nonconformance)
        inspection.nonconformance, inspection.decision = corrects.nonconformance, corrects.decision
    elif nonconformance:
        # One that waited on a device is no evidence for what was decided after it was signed.
        earlier = Decision.objects.filter(nonconformance=nonconformance, decided_at__lte=signed_at + CLOCK_SLACK)
        inspection.nonconformance, inspection.decision = nonconformance, earlier.last()
    inspection.answer = inspect_truss(inspection.result, readings)
    inspection.verdict = inspection.answer["verdict"]
    if any(_UNSTORABLE.search(finding["text"]) for finding in inspection.findings):
        raise refusal("joints", "a plate's series has a character that is not text")
    return inspection


@transaction.atomic
def record_inspection(
    actor: User,
    run: Subject,
    readings: Mapping[str, Any],
    *,
    id: uuid.UUID | None = None,
    signed_at: datetime | None = None,
    note: str = "",
    location: str = "",
    corrects: Inspection | None = None,
    nonconformance: NonConformance | None = None,
) -> Recorded:
    """Judges and stores it, once however often it is sent. Raises InputError, ValidationError or ConflictError.

    For a truss on site, give its revision in place of a run, and its `location`.
    """
    actor.require(Ability.INSPECT)
    run = locked(run)
    links = [row and row.pk for row in (actor, run, corrects, nonconformance)]
    sent = [*links, signed_at and signed_at.timestamp(), note, readings, *([location] if location else [])]
    digest = hashlib.sha256(json.dumps(sent, sort_keys=True, default=str).encode()).hexdigest()
    conflict = ConflictError(_("Another inspection has this id. To change a signed one, send a correction."))
    if stored := Inspection.objects.filter(pk=id).first() if id else None:
        if stored.digest != digest:
            raise conflict
        return Recorded(stored, created=False)
    inspection = judge(run, readings, signed_at=signed_at, corrects=corrects, nonconformance=nonconformance)
    inspection.id, inspection.digest = id or inspection.id, digest
    inspection.inspector, inspection.note, inspection.corrects = actor, note, corrects
    inspection.location = _location(inspection, " ".join(location.split()))
    try:
        inspection.save()
    except IntegrityError:
        raise conflict from None
    action = Action.INSPECTION_CORRECTED if corrects else Action.RUN_INSPECTED
    record_in_history(actor, action, run, inspection=str(inspection.pk), verdict=inspection.verdict)
    inspection = Inspection.objects.get(pk=inspection.pk)
    follow_up(inspection)
    return Recorded(inspection, created=True)


def _location(inspection: Inspection, given: str) -> str:
    """A re-inspection is of the truss that failed, and a correction of the same truss unless it says otherwise."""
    if case := inspection.nonconformance:
        known = NonConformance.objects.get(pk=case.pk).location
        if given and inspection.on_site and given != known:
            raise ValidationError({"location": _("This non-conformance is of the truss at: %s") % known})
    else:
        known = inspection.corrects.location if inspection.corrects else ""
    if inspection.on_site and not (given or known):
        raise ValidationError({"location": _("Say which truss it is: its tag's number, or where it stands.")})
    if given and not inspection.on_site:
        raise ValidationError({"location": _("Only a truss on site has one.")})
    return given or known


def _kind_of(subject: Subject) -> str:
    return _("run") if isinstance(subject, Run) else _("truss, or of the plant")


def _check_correction(run: Subject, corrects: Inspection, nonconformance: NonConformance | None) -> None:
    if corrects.subject != run:
        raise ValidationError({"corrects": _("That inspection is of another %s.") % _kind_of(run)})
    if Inspection.objects.filter(corrects=corrects).exists():
        raise ValidationError({"corrects": _("That inspection has been corrected already. Correct the latest record.")})
    if nonconformance and nonconformance.pk != corrects.nonconformance_id:
        raise ValidationError({"nonconformance": _("A correction cannot turn an inspection into a re-inspection.")})
