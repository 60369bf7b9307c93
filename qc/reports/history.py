"""A non-conformance as the steps that it went through, for print and for CSV."""

from datetime import datetime
from typing import NamedTuple

from django.utils.translation import gettext as _

from design.drawings.figures import ratio
from shop.models import User

from ..models import Decision, Inspection, NonConformance


class Step(NamedTuple):
    kind: str  # opened, decision, reinspection or closed
    at: datetime
    by: User | None
    what: str
    detail: str = ""
    inspection: Inspection | None = None
    decision: Decision | None = None

    @property
    def jsi(self) -> str:
        return ratio(self.decision.jsi) if self.decision and self.decision.jsi is not None else ""


def steps_of(case: NonConformance) -> list[Step]:
    """Oldest first. Makes no query if the case came from `with_histories`."""
    first = case.inspection
    opened = Step("opened", case.opened_at, first.inspector, _("Opened; run put on hold"), _failures(first), first)
    middle = [*map(_decided, case.decisions.all()), *map(_reinspected, case.reinspections.all())]
    return [opened, *sorted(middle, key=lambda step: step.at), *filter(None, [_closed(case)])]


def _decided(decision: Decision) -> Step:
    plates = ""
    if decision.kind == Decision.Kind.REPLATE:
        plates = _("New plates: %s.") % ", ".join(f"{each['id']} {each['plate']['size']}" for each in decision.joints)
    what = _("Decision: %s") % decision.get_kind_display()
    detail = " ".join(filter(None, [plates, decision.note]))
    return Step("decision", decision.decided_at, decision.designer, what, detail, decision=decision)


def _reinspected(inspection: Inspection) -> Step:
    what = _("Re-inspection, later corrected: %s") if inspection.corrected_by else _("Re-inspection: %s")
    what %= inspection.get_verdict_display()
    return Step("reinspection", inspection.signed_at, inspection.inspector, what, _failures(inspection), inspection)


def _closed(case: NonConformance) -> Step | None:
    if case.closed_at is None:
        return None
    what = _("Closed; its hold lifted")
    if proof := case.closed_by:
        return Step("closed", case.closed_at, proof.inspector, what, _("By re-inspection."), proof)
    return Step("closed", case.closed_at, case.decision and case.decision.designer, what, _("Accepted as built."))


def _failures(inspection: Inspection) -> str:
    return " ".join(
        ": ".join(filter(None, [each["joint"], f"{each['text']} ({each['clause']})"])) for each in inspection.failures
    )
