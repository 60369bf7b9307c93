"""How an inspection opens, closes and reopens a non-conformance. The caller holds its subject's lock.

One on site holds nothing: how a truss was set says nothing of those in the yard.
"""

from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from shop.models import User
from shop.services.runs import lift_hold, place_hold

from ..models import Inspection, NonConformance, Verdict
from ..models.subjects import links_to
from .retakes import still_to_read

State = NonConformance.State
PASSING = (Verdict.PASS, Verdict.DEVIATION)


def nonconformance_of(inspection: Inspection) -> NonConformance | None:
    """The one that it re-inspects, or that it or another version of it opened."""
    if inspection.nonconformance_id:
        return NonConformance.objects.get(pk=inspection.nonconformance_id)
    return NonConformance.objects.filter(inspection__in=inspection.versions).first()


def follow_up(inspection: Inspection) -> None:
    case, corrected = nonconformance_of(inspection), inspection.corrects
    failed = inspection.verdict == Verdict.FAIL
    if case and not inspection.nonconformance_id and case.location != inspection.location:
        case.location = inspection.location
        case.save()
    if case is None:
        if failed:
            case = NonConformance(**links_to(inspection.subject), inspection=inspection, location=inspection.location)
            _give_reason(case, inspection)
            case.save()
    elif corrected and case.closed_by_id == corrected.pk:
        if _proves_repair(case, inspection):
            case.closed_by = inspection
            case.save()
        else:
            _reopen(case, inspection, State.OPEN if failed else State.DECIDED)
    elif corrected and corrected.readings == inspection.readings:
        return
    elif failed or (corrected and case.state == State.CLOSED and case.closed_by is None):
        # Whatever was decided, an acceptance included, rested on other readings.
        _reopen(case, inspection, State.OPEN)
    elif case.state == State.DECIDED and _proves_repair(case, inspection):
        close(inspection.inspector, case, inspection)


def close(actor: User, case: NonConformance, by: Inspection | None) -> None:
    case.state, case.closed_by, case.closed_at = State.CLOSED, by, timezone.now()
    case.save()
    if case.hold:
        lift_hold(actor, case.hold)


def _proves_repair(case: NonConformance, inspection: Inspection) -> bool:
    follows_decision = inspection.decision is not None and inspection.decision == case.decision
    return follows_decision and inspection.verdict in PASSING and not still_to_read(case, inspection.readings)


def _reopen(case: NonConformance, inspection: Inspection, state: str) -> None:
    _give_reason(case, inspection)
    case.state, case.closed_by, case.closed_at = state, None, None
    case.save()


def _give_reason(case: NonConformance, inspection: Inspection) -> None:
    reason = _reason(inspection)
    if case.on_site:
        case.cause = reason
    elif case.hold and case.state != State.CLOSED:
        case.hold.reason = reason
        case.hold.save()
    else:
        case.hold = place_hold(inspection.inspector, inspection.plant_run, reason)


def _reason(inspection: Inspection) -> str:
    if not inspection.failures:
        return _("An inspection that had cleared it was corrected.")
    first, *others = inspection.failures
    cause = Truncator(": ".join(filter(None, [first["joint"], first["text"]]))).chars(160)
    return _("%(cause)s (And %(count)d more.)") % {"cause": cause, "count": len(others)} if others else cause
