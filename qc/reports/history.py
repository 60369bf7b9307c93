"""A non-conformance as the steps that it went through, for print and for CSV."""

from datetime import datetime
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from design.drawings.figures import ratio
from shop.models import User

from ..models import Decision, Inspection, NonConformance
from ..services.holds import nonconformance_of


class Step(NamedTuple):
    kind: str  # opened, decision, correction, reinspection or closed
    at: datetime
    by: User | None
    what: str
    detail: str = ""
    inspection: Inspection | None = None
    decision: Decision | None = None

    @property
    def jsi(self) -> str:
        return ratio(self.decision.jsi) if self.decision and self.decision.jsi is not None else ""


def with_histories() -> QuerySet[NonConformance]:
    cases = NonConformance.objects.select_related("run__revision", "run__table", "run__shift", "closed_by__inspector")
    records = ("run__inspections__inspector", "installed__site_inspections__inspector")
    return cases.prefetch_related("decisions__designer", *records)


def case_of(inspection: Inspection) -> NonConformance | None:
    case = nonconformance_of(inspection)
    return with_histories().get(pk=case.pk) if case else None


def steps_of(case: NonConformance) -> list[Step]:
    """Oldest first. Makes no query if the case came from `with_histories`."""
    records = list(case.installed.site_inspections.all() if case.installed else case.plant_run.inspections.all())
    corrections = {each.corrects_id: each for each in records}
    first = latest = next(each for each in records if each.pk == case.inspection_id)
    middle = [_decided(decision) for decision in case.decisions.all()]
    while latest.pk in corrections:
        latest = corrections[latest.pk]
        middle.append(_inspected(latest))
    middle += [_inspected(each) for each in records if each.nonconformance_id == case.pk]
    what = _("Opened") if case.on_site else _("Opened; run put on hold")
    opened = Step("opened", case.opened_at, first.inspector, what, _failures(first), first)
    return [opened, *sorted(middle, key=lambda step: step.at), *filter(None, [_closed(case)])]


def _decided(decision: Decision) -> Step:
    plates = ""
    if decision.kind == Decision.Kind.REPLATE:
        plates = _("Replacement plates: %s.") % ", ".join(
            f"{each['id']} {each['plate']['size']}" for each in decision.joints
        )
    what = _("Decision: %s") % decision
    detail = " ".join(filter(None, [plates, decision.note]))
    return Step("decision", decision.decided_at, decision.designer, what, detail, decision=decision)


def _inspected(record: Inspection) -> Step:
    verdict = record.get_verdict_display()
    kind, what = "reinspection", _("Re-inspection: %s") % verdict
    if record.corrects_id:
        kind = "correction"
        what = _("Correction of %(earlier)s: %(verdict)s") % {"earlier": record.corrects_id.hex[:8], "verdict": verdict}
    return Step(kind, record.signed_at, record.inspector, what, _failures(record), record)


def _closed(case: NonConformance) -> Step | None:
    if case.closed_at is None:
        return None
    what = _("Closed") if case.on_site else _("Closed; its hold lifted")
    if proof := case.closed_by:
        return Step("closed", case.closed_at, proof.inspector, what, _("By re-inspection."), proof)
    designer = case.decision.designer if case.decision else None
    return Step(
        "closed",
        case.closed_at,
        designer,
        what,
        _("Accepted as installed.") if case.on_site else _("Accepted as built."),
    )


def _failures(inspection: Inspection) -> str:
    return "\n".join(
        ": ".join(filter(None, [each["joint"], f"{each['text']} ({each['clause']})"])) for each in inspection.failures
    )
