from collections.abc import Collection
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from shop.models import Ability, User
from shop.services.audit import Action

from ..models import Decision, NonConformance
from .assessment import Assessment, objections_to
from .holds import close
from .subjects import locked, record_in_history

Kind, State = Decision.Kind, NonConformance.State


def version_of(case: NonConformance) -> int:
    """Grows with each inspection and decision."""
    return len(case.inspections()) + case.decisions.count()


@transaction.atomic
def decide(
    actor: User,
    case: NonConformance,
    kind: str,
    *,
    note: str = "",
    joints: Collection[str] | None = None,
    seen: int | None = None,
) -> Decision:
    """Replaces any decision that is still waiting. `seen` is the `version_of` the case that the designer looked at."""
    actor.require(Ability.DESIGN)
    locked(case.subject)
    case = NonConformance.objects.get(pk=case.pk)
    if case.state == State.CLOSED:
        raise ValidationError(_("This non-conformance is closed."))
    if seen is not None and seen != version_of(case):
        raise ValidationError(_("An inspection or decision has arrived since you opened this page. Look again."))
    if kind not in (kinds := Decision.ON_SITE if case.on_site else Decision.IN_PLANT):
        where = _("For a truss on site, choose from: %s.") if case.on_site else _("In the plant, choose from: %s.")
        raise ValidationError({"kind": where % ", ".join(kinds)})
    if case.on_site and kind == Kind.ACCEPT and not note.strip():
        raise ValidationError({"note": _("The design assumes these limits. Write why the truss is fit for use.")})
    assessment = Assessment(case)
    # A scrapped truss takes its re-plates with it.
    kept = [] if kind == Kind.SCRAP else assessment.replaced
    decision = Decision(nonconformance=case, kind=kind, note=note.strip(), designer=actor, joints=kept)
    decision.clean_fields()
    if kind == Kind.ACCEPT:
        decision.jsi = _accepted_jsi(assessment, decision.note)
    elif kind == Kind.REPLATE:
        entries = _new_plates(assessment, assessment.failed_joints if joints is None else joints)
        decision.joints = list({entry["id"]: entry for entry in [*kept, *entries]}.values())
        decision.jsi = max(max(entry["grip_jsi"], entry["metal_jsi"]) for entry in entries)
    decision.save()
    record_in_history(actor, Action.DECISION_MADE, case.subject, nonconformance=case.pk, kind=str(kind))
    if kind == Kind.ACCEPT:
        # Nothing is done to the truss, so reading it again could only fail again.
        close(actor, case, by=None)
    else:
        case.state = State.DECIDED
        case.save()
    return decision


def _accepted_jsi(assessment: Assessment, note: str) -> float | None:
    strengths = assessment.strengths()
    if objections := objections_to(strengths):
        raise ValidationError({"kind": objections})
    if assessment.needs_reason and not note:
        raise ValidationError({"note": _("The JSI does not settle this. Write why the truss is fit for use.")})
    return max((each.jsi for each in strengths if each.jsi is not None), default=None)


def _new_plates(assessment: Assessment, joints: Collection[str]) -> list[dict[str, Any]]:
    failed = assessment.failed_joints
    if not failed:
        raise ValidationError({"kind": _("No joint has failed, so there is nothing to re-plate.")})
    if not joints or not set(joints) <= set(failed):
        raise ValidationError({"joints": _("Choose from the joints that failed: %s.") % ", ".join(failed)})
    proposals = assessment.replates(joints)
    if lacking := [name for name, entry in proposals.items() if entry is None]:
        raise ValidationError({"joints": _("No plate suffices over the old holes at %s.") % ", ".join(lacking)})
    return [entry for entry in proposals.values() if entry]
