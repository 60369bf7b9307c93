"""How an inspection opens, closes and reopens a non-conformance. The caller holds the run's lock."""

from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from shop.models import Hold, User
from shop.services.runs import lift_hold, place_hold

from ..models import Inspection, NonConformance, Verdict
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
    if case is None:
        if failed:
            NonConformance.objects.create(run=inspection.run, inspection=inspection, hold=_hold_for(inspection))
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
    lift_hold(actor, case.hold)


def _proves_repair(case: NonConformance, inspection: Inspection) -> bool:
    follows_decision = inspection.decision is not None and inspection.decision == case.decision
    return follows_decision and inspection.verdict in PASSING and not still_to_read(case, inspection.readings)


def _reopen(case: NonConformance, inspection: Inspection, state: str) -> None:
    if case.state == State.CLOSED:
        case.hold = _hold_for(inspection)
    else:
        case.hold.reason = _reason(inspection)
        case.hold.save()
    case.state, case.closed_by, case.closed_at = state, None, None
    case.save()


def _hold_for(inspection: Inspection) -> Hold:
    return place_hold(inspection.inspector, inspection.run, _reason(inspection))


def _reason(inspection: Inspection) -> str:
    if not inspection.failures:
        return _("An inspection that had cleared it was corrected.")
    first, *others = inspection.failures
    cause = Truncator(": ".join(filter(None, [first["joint"], first["text"]]))).chars(160)
    return _("%(cause)s (And %(count)d more.)") % {"cause": cause, "count": len(others)} if others else cause
