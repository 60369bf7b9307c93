"""Which of a job's trusses the engineer has yet to approve.

An approval is of one design with one title block as one revision. It is compared with the truss each time, so no way of
changing a truss has to remember to withdraw it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from ..models import Job, Plant, Truss
from ..models.reviews import Outcome, Review, ReviewedTruss


@dataclass(frozen=True)
class Approvals:
    required: bool
    latest: Review | None  # that was not withdrawn
    unapproved: list[Truss]  # of those that a release would freeze
    changed: list[Truss]  # those of them that were approved as they once were

    @property
    def waiting(self) -> Review | None:
        return self.latest if self.latest and self.latest.outcome == Outcome.WAITING else None

    @property
    def obstacles(self) -> list[str]:
        if self.waiting:
            return [_("%s is with the engineer. Record their answer, or withdraw it.") % self.waiting]
        never = [truss for truss in self.unapproved if truss not in self.changed]
        reasons = (
            (_("Changed since the engineer's approval: %s."), self.changed),
            (_("Not yet approved by the engineer: %s."), never),
        )
        return [text % marks_of(trusses) for text, trusses in reasons if trusses and self.required]


def approvals_of(job: Job, trusses: Sequence[Truss]) -> Approvals:
    """A job that has been to the engineer needs approval from then on, whatever the plant's setting."""
    latest = job.reviews.exclude(outcome=Outcome.WITHDRAWN).last()
    rows = ReviewedTruss.objects.filter(review__job=job, review__outcome=Outcome.APPROVED) if latest else ()
    last_approved = {row.truss_id: row for row in rows}
    unapproved = [
        truss
        for truss in trusses
        if not truss.current_revision and not (truss.pk in last_approved and covers(last_approved[truss.pk], truss))
    ]
    changed = [truss for truss in unapproved if truss.pk in last_approved]
    return Approvals(bool(latest) or Plant.current().review_required, latest, unapproved, changed)


def covers(sent: ReviewedTruss, truss: Truss) -> bool:
    return sent.describes(truss) and sent.revision_number == revision_number_of(truss)


def revision_number_of(truss: Truss) -> int:
    """The revision that it is, or that releasing it would make."""
    latest = truss.latest_revision
    return latest.number + (not latest.describes(truss)) if latest else 1


def marks_of(trusses: Sequence[Truss]) -> str:
    return Truncator(", ".join(truss.mark for truss in trusses)).words(24)
