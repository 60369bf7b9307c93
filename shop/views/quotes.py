from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from design.downloads import UnavailableError

from ..forms.quotes import QuoteForm, RatesForm
from ..models import Ability, Job
from ..models.quotes import PlantRates, Quote
from ..services import quotes
from ..services.material_files import quote_response
from ..services.quotes_pricing import priced
from .access import actor_of, page, posted
from .material import problem


@page(Ability.MANAGE_PLANT, "GET", "HEAD", "POST")
def rates(request: HttpRequest) -> HttpResponse:
    row = PlantRates.current()
    form = RatesForm(posted(request), row.rates.to_dict())
    if form.is_valid():
        with form.showing_refusals():
            quotes.change_rates(actor_of(request), form.values())
            messages.success(request, _("The rates are saved. Quotes that were sent stay as they are."))
            job = request.GET.get("job", "")[:9]
            return redirect("job-quote", int(job)) if job.isdecimal() else redirect("rates")
    return render(request, "shop/material/rates.html", {"form": form, "unset": not row.definition})


@page(Ability.QUOTE, "GET", "HEAD", "POST")
def job_quote(request: HttpRequest, pk: int) -> HttpResponse:
    """The draft; or, unless a new version is asked for, what was last sent."""
    job = get_object_or_404(Job, pk=pk)
    draft, sent = quotes.next_quote(job), quotes.current_quote(job)
    if sent and request.method != "POST" and (job.is_closed or not (draft.pk or "new" in request.GET)):
        return redirect(sent)
    form = QuoteForm(posted(request), draft.terms)
    if form.is_valid():
        with form.showing_refusals():
            return _save(request, job, form)
    return _show(request, quotes.next_quote(job), "draft", form=form, sent=sent, unset=not PlantRates.objects.exists())


def _save(request: HttpRequest, job: Job, form: QuoteForm) -> HttpResponse:
    actor, pressed = actor_of(request), request.POST
    version = pressed.get("version", "")
    quote = quotes.draft_quote(actor, job, form.values(), version=int(version[:9]) if version.isdecimal() else None)
    if "preview" in pressed:
        return redirect("quote-pdf", quote.pk)
    if "send" not in pressed:
        return redirect("job-quote", job.pk)
    quote = quotes.send_quote(actor, quote, leave_out="leave_out" in pressed, digest=pressed.get("digest", ""))
    messages.success(request, _("%s is frozen. Give its PDF to the customer.") % quote)
    return redirect(quote)


@page(Ability.QUOTE)
def quote(request: HttpRequest, pk: int) -> HttpResponse:
    quote = get_object_or_404(Quote, pk=pk)
    if not quote.sent_at:
        return redirect("job-quote", quote.job_id)
    return _show(request, quote, "quote", drift=quotes.drift_of(quote), sent=quotes.current_quote(quote.job))


@page(Ability.QUOTE)
def quote_pdf(request: HttpRequest, pk: int) -> HttpResponse:
    try:
        return quote_response(get_object_or_404(Quote, pk=pk))
    except (UnavailableError, ValidationError) as error:
        return problem(request, error)


@page(Ability.QUOTE, "POST")
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    quote = get_object_or_404(Quote, pk=pk)
    try:
        quotes.discard_draft(actor_of(request), quote)
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    return redirect("job-quote", quote.job_id)


def _show(request: HttpRequest, quote: Quote, template: str, **more: Any) -> HttpResponse:
    try:
        figures = priced(quote)
    except ValidationError as error:
        return problem(request, error)
    values = {
        "quote": quote,
        "job": quote.job,
        "offer": figures.offer,
        "costing": figures.costing,
        "digest": figures.digest,
        "lines": list(zip(figures.offer["trusses"], figures.costing["trusses"], strict=True)),
        "versions": quote.job.quotes.order_by("-version"),
        "imperial": actor_of(request).imperial,
    }
    return render(request, f"shop/material/{template}.html", values | more)
