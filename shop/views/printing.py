"""A job's packages and tags, and a shipment's slip."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django_htmx.http import HttpResponseClientRedirect

from design.downloads import UnavailableError, file_headers, file_response, file_stem

from ..forms.printing import PrintForm
from ..models import Ability, Job, Plant
from ..models.life import Shipment
from ..models.printing import Package, Progress
from ..services import printing
from ..services.printing_tags import slip_pdf
from .access import actor_of, page, posted
from .drawings import is_loopback, site_address

PACKAGES = Package.objects.select_related("job", "requested_by").defer("contents")


@page(Ability.VIEW, "GET", "POST")
def print_page(request: HttpRequest, pk: int) -> HttpResponse:
    job, plant = get_object_or_404(Job, pk=pk), Plant.current()
    usual = {"kind": Package.Kind.BOTH, "paper": plant.paper, "units": plant.units}
    sent = posted(request)
    form = PrintForm(sent and usual | sent.dict(), initial=usual | request.GET.dict())
    if form.is_valid():
        with form.showing_refusals():
            package = printing.print_job(actor_of(request), job, site=site_address(request), **form.cleaned_data)
            return redirect("package-file", package.pk) if _needs_no_word(request, package) else redirect(package)
    context = {"job": job, "form": form, "packages": PACKAGES.filter(job=job).order_by("-requested_at")}
    return render(request, "shop/printing/print.html", context)


@page(Ability.VIEW)
def package_page(request: HttpRequest, pk: int) -> HttpResponse:
    """Also answers the page's own polling, which ends by opening the PDF unless there is something to say first."""
    package, polling = get_object_or_404(PACKAGES, pk=pk), "HX-Request" in request.headers
    stale = package.state == Progress.DONE and not printing.is_current(package)
    if polling and not stale and _needs_no_word(request, package):
        return HttpResponseClientRedirect(reverse("package-file", args=[pk]))
    done, total = printing.progress_of(package)
    context = {"package": package, "job": package.job, "stale": stale, "done": done, "total": total}
    context["unreachable"] = _has_useless_codes(request, package)
    return render(request, "shop/printing/_progress.html" if polling else "shop/printing/package.html", context)


@page(Ability.VIEW)
def package_pdf(request: HttpRequest, pk: int) -> HttpResponseBase:
    package = get_object_or_404(PACKAGES, pk=pk)
    try:
        return package_response(package)
    except UnavailableError:
        return redirect(package)


@page(Ability.VIEW)
def slip(request: HttpRequest, pk: int) -> HttpResponse:
    shipment = get_object_or_404(Shipment, pk=pk)
    try:
        return slip_response(shipment, imperial=Plant.current().imperial)
    except UnavailableError as error:
        messages.error(request, str(error))
        return redirect(shipment.job)


def package_response(package: Package) -> StreamingHttpResponse:
    name = file_stem(f"{package.job.reference or package.job.name} {str(package).lower()}")
    headers = file_headers(f"{name}.pdf", attachment=False) | {"Content-Length": str(package.size)}
    return StreamingHttpResponse(printing.pdf_of(package), content_type="application/pdf", headers=headers)


def slip_response(shipment: Shipment, *, imperial: bool) -> HttpResponse:
    name = file_stem(f"{shipment.job.reference or shipment.job.name} slip {shipment.number}")
    return file_response(slip_pdf(shipment, imperial=imperial), "application/pdf", f"{name}.pdf", attachment=False)


def _needs_no_word(request: HttpRequest, package: Package) -> bool:
    useless_tags = package.kind == Package.Kind.TAGS and _has_useless_codes(request, package)
    return package.state == Progress.DONE and not package.problems and not useless_tags


def _has_useless_codes(request: HttpRequest, package: Package) -> bool:
    return package.kind != Package.Kind.DESIGN and is_loopback(request)
