"""A job's engineering reviews."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from design.downloads import file_response, file_stem

from ..forms.life import ApprovalForm, ReturnForm
from ..models import Ability, Job, Truss
from ..models.reviews import Outcome, Review, SealedFile
from ..services import life_reviews
from ..services.life import ORDERED
from ..services.life_approvals import approvals_of, covers, revision_number_of
from ..services.releases import trusses_of
from .access import actor_of, page, posted
from .life import telling_refusals


@page(Ability.VIEW)
def job_review(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job.objects.select_related("customer"), pk=pk)
    trusses = trusses_of(job)
    approvals = approvals_of(job, trusses)
    reviews = job.reviews.select_related("sent_by", "entered_by", "sealed").defer("sealed__content").order_by("-pk")
    context = {
        "job": job,
        "ordered": job.stage in ORDERED,
        "approvals": approvals,
        "obstacles": life_reviews.obstacles_to_review(approvals, trusses),
        "to_send": [(truss, revision_number_of(truss)) for truss in approvals.unapproved],
        "reviews": [(review, _as_sent(review, trusses)) for review in reviews.prefetch_related("trusses")],
    }
    return render(request, "shop/life/reviews.html", context)


def _as_sent(review: Review, trusses: Sequence[Truss]) -> list[tuple[Any, bool]]:
    """Each truss that was sent, and whether it is still so."""
    now = {truss.pk: truss for truss in trusses}
    return [(sent, sent.truss_id in now and covers(sent, now[sent.truss_id])) for sent in review.trusses.all()]


@page(Ability.DESIGN, "POST")
def job_send_for_review(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    with telling_refusals(request):
        review = life_reviews.send_for_review(actor_of(request), job)
        messages.success(request, _("%s is recorded. Print the design package and send it to the engineer.") % review)
    return redirect("job-review", pk)


@page(Ability.RELEASE, "GET", "POST")
def review_approve(request: HttpRequest, pk: int) -> HttpResponse:
    review = get_object_or_404(Review.objects.select_related("job__customer"), pk=pk)
    # Most plants have one engineer.
    last: Any = Review.objects.filter(outcome=Outcome.APPROVED).values("engineer", "licence").last()
    form = ApprovalForm(posted(request), request.FILES if request.method == "POST" else None, initial=last)
    if form.is_valid():
        with form.showing_refusals():
            life_reviews.approve_review(actor_of(request), review, **form.cleaned_data)
            messages.success(request, _("The approval and its sealed PDF are kept with the job."))
            return redirect(review.job)
    context = {"job": review.job, "review": review, "form": form, "sent": _as_sent(review, trusses_of(review.job))}
    return render(request, "shop/life/approve.html", context)


@page(Ability.DESIGN, "GET", "POST")
def review_return(request: HttpRequest, pk: int) -> HttpResponse:
    review = get_object_or_404(Review, pk=pk)
    form = ReturnForm(posted(request))
    if form.is_valid():
        with form.showing_refusals():
            return redirect(life_reviews.return_review(actor_of(request), review, **form.cleaned_data).job)
    return render(request, "shop/life/return.html", {"job": review.job, "review": review, "form": form})


@page(Ability.RELEASE, "POST")
def review_withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    review = get_object_or_404(Review, pk=pk)
    with telling_refusals(request):
        life_reviews.withdraw_review(actor_of(request), review)
    return redirect("job-review", review.job_id)


@page(Ability.VIEW)
def review_sealed(request: HttpRequest, pk: int) -> HttpResponse:
    return sealed_response(get_object_or_404(Review, pk=pk))


def sealed_response(review: Review) -> HttpResponse:
    """An attachment, since it is another's file and a PDF can hold scripts."""
    content = bytes(get_object_or_404(SealedFile, review=review).content)
    name = file_stem(f"{review.job.reference or review.job.name} review {review.number} sealed")
    return file_response(content, "application/pdf", f"{name}.pdf", attachment=True)
