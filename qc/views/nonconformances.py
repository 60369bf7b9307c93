from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from shop.models import Ability
from shop.views.access import actor_of, page

from ..forms import DecisionForm
from ..models import Decision, Inspection, NonConformance, Photo
from ..models.nonconformances import with_joints
from ..services.assessment import Assessment, objections_to
from ..services.decisions import decide, version_of
from ..services.retakes import in_words, retakes_for, still_to_read

PAGE_SIZE = 50
State = NonConformance.State


@page(Ability.VIEW)
def nonconformance_list(request: HttpRequest) -> HttpResponse:
    closed = request.GET.get("show") == "closed"
    cases = NonConformance.objects.select_related("hold", "run__revision", "run__table", "run__shift", "installed")
    cases = cases.filter(state=State.CLOSED).order_by("-closed_at") if closed else cases.unclosed()
    shown = Paginator(cases, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "qc/nonconformance_list.html", {"page": shown, "closed": closed})


@page(Ability.VIEW)
def nonconformance_page(request: HttpRequest, pk: int) -> HttpResponse:
    case = get_object_or_404(NonConformance, pk=pk)
    return _page(request, case, Assessment(case))


@page(Ability.DESIGN, "POST")
def nonconformance_decide(request: HttpRequest, pk: int) -> HttpResponse:
    case = get_object_or_404(NonConformance, pk=pk)
    assessment = Assessment(case)
    form = DecisionForm(request.POST, assessment.failed_joints, [])
    if form.is_valid():
        with form.showing_refusals():
            decide(actor_of(request), case, **form.cleaned_data)
            messages.success(request, _("The decision was recorded."))
            return redirect(case)
    return _page(request, case, assessment, form)


def _page(
    request: HttpRequest, case: NonConformance, assessment: Assessment, form: DecisionForm | None = None
) -> HttpResponse:
    decision = case.decision
    context: dict[str, Any] = {
        "case": case,
        "run": case.run,
        "revision": case.revision,
        "location": case.location,
        "decision": decision,
        "failures": _ever_failed(assessment) if case.state == State.CLOSED else assessment.failures,
        "note": assessment.inspections[0 if case.state == State.CLOSED else -1].note,
        "strengths": assessment.strengths(),
        "to_read": in_words(retakes_for(case)),
        "history": _history(case, assessment.inspections),
        "photos": Photo.objects.filter(inspection__in=assessment.inspections).defer("jpeg"),
        "other_cases": case.run.nonconformances.unclosed().exclude(pk=case.pk) if case.run else [],
        "form": form,
    }
    if decision and decision.joints:
        context["new_plates"] = [(decision.applied_to(assessment.result), entry) for entry in decision.joints]
    if case.state != State.CLOSED and actor_of(request).can_design:
        proposals = assessment.replates(assessment.failed_joints)
        possible = [name for name, entry in proposals.items() if entry]
        result = with_joints(assessment.result, [entry for entry in proposals.values() if entry])
        sizes = {entry["id"]: entry["plate"]["size"] for entry in assessment.result["joints"]}
        context |= {
            "form": form or DecisionForm(None, assessment.failed_joints, possible),
            "form_template": "qc/_site_decision_form.html" if case.on_site else "qc/_decision_form.html",
            "seen": version_of(case),
            "proposals": [(name, sizes[name], result, entry) for name, entry in proposals.items()],
            "can_replate": bool(possible),
            "objections": objections_to(context["strengths"]),
            "needs_reason": assessment.needs_reason,
        }
    return render(request, "qc/nonconformance.html", context)


def _ever_failed(assessment: Assessment) -> list[dict[str, Any]]:
    failures = (finding for each in assessment.inspections for finding in each.failures)
    return list({(finding["joint"], finding["text"]): finding for finding in failures}.values())


def _history(case: NonConformance, inspections: list[Inspection]) -> list[dict[str, Any]]:
    decisions = Decision.objects.filter(nonconformance=case).select_related("designer")
    events: list[dict[str, Any]] = [{"at": each.decided_at, "decision": each} for each in decisions]
    for each in inspections:
        unread = in_words(still_to_read(case, each.readings)) if each.nonconformance_id else []
        events.append({"at": each.received_at, "inspection": each, "unread": unread})
    return sorted(events, key=lambda event: event["at"])
