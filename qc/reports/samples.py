"""Which inspections count, and towards what."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from ..models import Inspection, Verdict


def for_reporting() -> QuerySet[Inspection]:
    """With all that a row shows, in one query, and without the design."""
    related = ("run__revision", "run__table", "run__shift", "inspector", "correction", "opened", "nonconformance")
    return Inspection.objects.select_related(*related, "installed").order_by("run__date", "signed_at", "received_at")


def built_between(first: date, last: date) -> QuerySet[Inspection]:
    """Never one on site, which has no run."""
    return for_reporting().filter(run__date__range=(first, last))


def on_site() -> QuerySet[Inspection]:
    return for_reporting().filter(run=None)


def on_site_between(first: date, last: date) -> QuerySet[Inspection]:
    return on_site().filter(signed_at__date__range=(first, last))


def is_first_look(inspection: Inspection) -> bool:
    """The standing record of a truss as it came off the table."""
    return not (inspection.corrected_by or inspection.nonconformance_id or inspection.on_site)


def why_not_counted(inspection: Inspection) -> str:
    """Empty if it counts towards the quota."""
    if inspection.on_site:
        return _("on site")
    if inspection.corrected_by:
        return _("corrected")
    if inspection.nonconformance_id:
        return _("re-inspection")
    if inspection.verdict == Verdict.INCOMPLETE:
        return _("incomplete")
    # A truss can fail on its lumber while its joints are still unread.
    if all(joint["verdict"] == Verdict.INCOMPLETE for joint in inspection.answer["joints"]):
        return _("no joint read")
    return ""


@dataclass(frozen=True)
class Outcomes:
    passed: int
    deviations: int
    failed: int

    @classmethod
    def of(cls, inspections: Iterable[Inspection]) -> "Outcomes":
        verdicts = [each.verdict for each in inspections if is_first_look(each)]
        return cls(*map(verdicts.count, (Verdict.PASS, Verdict.DEVIATION, Verdict.FAIL)))

    @property
    def judged(self) -> int:
        return self.passed + self.deviations + self.failed

    @property
    def percent(self) -> int | None:
        """Rounded down, so that 100 means no failure."""
        return 100 * (self.judged - self.failed) // self.judged if self.judged else None
