"""Moving a job between its stages, planning it, and its history."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from ..forms.life import CancelForm, PlanForm
from ..models import Ability, Job, User
from ..services import life
from ..services.life_orders import accept_quote, make_quote
from ..services.life_tallies import tallies_of, totals
from .access import View, actor_of, page, posted

HISTORY_PAGE = 50


@contextmanager
def telling_refusals(request: HttpRequest) -> Iterator[None]:
    """For a button that has no form to show them in."""
    try:
        yield
    except ValidationError as refusal:
        for reason in refusal.messages:
            messages.error(request, reason)


def _step(ability: Ability, take: Callable[[User, Job], Any]) -> View:
    @page(ability, "POST")
    def view(request: HttpRequest, pk: int) -> HttpResponse:
        job = get_object_or_404(Job, pk=pk)
        with telling_refusals(request):
            take(actor_of(request), job)
        return redirect(job)

    return view


job_accept = _step(Ability.RELEASE, accept_quote)
job_make_quote = _step(Ability.DESIGN, make_quote)
job_close = _step(Ability.RELEASE, life.close_job)
job_reopen = _step(Ability.RELEASE, life.reopen_job)


@page(Ability.RELEASE, "GET", "POST")
def job_plan(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    life.require_stage(job, *life.OPEN)
    back = request.GET.get("next", "")
    if not (back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None)):
        back = job.get_absolute_url()
    form = PlanForm(posted(request), job)
    if form.is_valid():
        with form.showing_refusals():
            planned = life.plan_job(actor_of(request), job, **form.cleaned_data)
            if planned.due and planned.build_on and planned.build_on > planned.due:
                messages.warning(request, _("%s is planned to be built after it is due.") % job)
            return redirect(back)
    return render(request, "shop/life/plan.html", {"job": job, "form": form, "back": back})


@page(Ability.RELEASE, "GET", "POST")
def job_cancel(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    life.require_stage(job, *life.OPEN)
    form = CancelForm(posted(request))
    if form.is_valid():
        with form.showing_refusals():
            return redirect(life.cancel_job(actor_of(request), job, **form.cleaned_data))
    return render(request, "shop/life/cancel.html", {"job": job, "form": form, "totals": totals(tallies_of(job))})


@page(Ability.VIEW)
def job_history(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    shown = Paginator(job.history.select_related("actor"), HISTORY_PAGE).get_page(request.GET.get("page"))
    return render(request, "shop/life/history.html", {"job": job, "page": shown})
