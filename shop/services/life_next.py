"""The one thing that a job waits for."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from design.models import TROUBLED

from ..models import Ability, Job, Truss
from ..models.life import Stage, Step
from ..models.quotes import Quote
from ..models.reviews import Outcome
from .life_approvals import Approvals, marks_of
from .life_tallies import Tally, all_shipped
from .quotes import current_quote, drift_of


@dataclass(frozen=True)
class NextStep:
    why: str
    label: str = ""
    url: str = ""
    ability: Ability = Ability.VIEW
    at_once: bool = False  # the button takes the step, with no page between


def next_step(job: Job, trusses: Sequence[Truss], approvals: Approvals, tallies: Sequence[Tally]) -> NextStep:
    def step(why: str, label: str, route: str, ability: Ability, at_once: bool = False) -> NextStep:
        return NextStep(why, label, reverse(route, args=[job.pk]), ability, at_once)

    if job.stage == Stage.CANCELLED:
        return step(_("Cancelled: %s") % job.cancelled_because, _("Reopen"), "job-reopen", Ability.RELEASE, True)
    if job.stage == Stage.SHIPPED:
        return NextStep(_("Every truss has shipped."))
    if job.stage == Stage.QUOTE:
        if quote := current_quote(job):
            return step(_awaiting_order(quote), _("Take the order"), "job-accept", Ability.RELEASE, True)
        return _designing(trusses) or step(
            _("It is ready to price."), _("Write the quote"), "job-quote", Ability.RELEASE
        )
    if approvals.waiting:
        url = reverse("review-approve", args=[approvals.waiting.pk])
        return NextStep(_("%s is with the engineer.") % approvals.waiting, _("Record the answer"), url, Ability.RELEASE)
    if designing := _designing(trusses):
        return designing
    if approvals.required and approvals.unapproved:
        return step(_why_review(approvals), _("Send to the engineer"), "job-review", Ability.DESIGN)
    if unreleased := [truss for truss in trusses if not truss.current_revision]:
        if approvals.required:
            why = _("The engineer has approved it.")
        elif len(unreleased) < len(trusses):
            why = _("New or changed since the release: %s.") % marks_of(unreleased)
        else:
            why = _("Every truss passes.")
        return step(why, _("Release"), "job-release", Ability.RELEASE)
    if all_shipped(tallies):
        return step(_("Every truss has shipped."), _("Close the job"), "job-close", Ability.RELEASE, True)
    unfinished = first_unfinished(tallies)
    if unfinished == Step.SHIPPED and _all_held(tallies):
        return NextStep(_("What is left to ship is on QC hold."), _("See the holds"), reverse("nonconformances"))
    why, label = {
        Step.CUT: (_("Released to the shop."), _("Mark cut")),
        Step.BUILT: (_("All is cut."), _("Mark built")),
        Step.SHIPPED: (_("All is built."), _("Ship")),
    }[unfinished]
    return step(why, label, "job-floor", Ability.RECORD_RUNS)


def stages_of(job: Job, approvals: Approvals) -> list[tuple[Stage, str]]:
    """The stages on this job's way, each `past`, `now` or `ahead`. A cancelled job's way ends where it stopped."""
    reached = job.cancelled_from or job.stage
    reviewed = approvals.latest or (approvals.required and reached in (Stage.QUOTE, Stage.DESIGN))
    way = [stage for stage in Stage if stage != Stage.REVIEW or reviewed or stage == reached]
    if job.stage == Stage.CANCELLED:
        return [*((stage, "past") for stage in way[: way.index(Stage(reached)) + 1]), (Stage.CANCELLED, "now")]
    at = way.index(Stage(reached))
    return [(stage, "past" if n < at else "now" if n == at else "ahead") for n, stage in enumerate(way[:-1])]


def first_unfinished(tallies: Sequence[Tally]) -> Step:
    return next((step for step in Step if any(each.revision and each.left(step) for each in tallies)), Step.SHIPPED)


def _all_held(tallies: Sequence[Tally]) -> bool:
    left = [each for each in tallies if each.revision and each.left(Step.SHIPPED)]
    return any(each.held for each in left) and not any(each.revision and each.free(each.revision) for each in left)


def _designing(trusses: Sequence[Truss]) -> NextStep | None:
    if not trusses:
        return NextStep(_("It needs its trusses."))
    if troubled := [truss for truss in trusses if truss.design.state in TROUBLED]:
        return NextStep(_("A designer has to mend %s.") % marks_of(troubled))
    return NextStep(_("Its trusses are being designed.")) if any(truss.design.pending for truss in trusses) else None


def _awaiting_order(quote: Quote) -> str:
    said = [_("%s is with the customer.") % quote]
    if quote.expired:
        said.append(_("It has expired."))
    if drift_of(quote):
        said.append(_("The job has changed since it was sent."))
    return " ".join(said)


def _why_review(approvals: Approvals) -> str:
    if approvals.latest and approvals.latest.outcome == Outcome.RETURNED:
        return _("The engineer sent it back.")
    if approvals.changed:
        return _("Changed since the engineer's approval: %s.") % marks_of(approvals.changed)
    return _("The engineer has yet to approve %s.") % marks_of(approvals.unapproved)
