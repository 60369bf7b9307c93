"""DXF files and the job file."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from design.downloads import UnavailableError, file_response, file_stem

from ..forms.exchange import JobImportForm
from ..models import Ability, Job, Revision, Truss
from ..services.exchange import import_job, job_file
from ..services.exchange_format import LARGEST_FILE
from ..services.layout_plans import levels_of
from .access import actor_of, page, posted

DXF_TYPE, ZIP_TYPE = "image/vnd.dxf", "application/zip"
Download = Callable[..., HttpResponse]


# ezdxf takes half a second to load, which only a DXF should cost.
def truss_dxf_file(truss: Truss) -> HttpResponse:
    from ..services.exchange_dxf import truss_dxf

    return _attached(truss_dxf(truss), DXF_TYPE, truss.file_name, "dxf")


def revision_dxf_file(revision: Revision) -> HttpResponse:
    from ..services.exchange_dxf import revision_dxf

    return _attached(revision_dxf(revision), DXF_TYPE, revision.file_name, "dxf")


def plan_dxf_file(job: Job, number: int) -> HttpResponse:
    from ..services.exchange_dxf import level_dxf

    if not 1 <= number <= len(levels := levels_of(job)):
        raise Http404(_("The job has no such plan."))
    return _attached(level_dxf(job, levels[number - 1]), DXF_TYPE, f"{_name(job)} {levels[number - 1].title}", "dxf")


def job_dxf_files(job: Job) -> HttpResponse:
    from ..services.exchange_dxf import job_dxfs

    return _attached(job_dxfs(job), ZIP_TYPE, f"{_name(job)} DXF", "zip")


def whole_job_file(job: Job) -> HttpResponse:
    return _attached(job_file(job), "application/json", _name(job), "kingpost.json")


@page(Ability.VIEW)
def download(
    request: HttpRequest, model: type[Job | Truss | Revision], make: Download, pk: int, **more: int
) -> HttpResponse:
    row: Any = get_object_or_404(model, pk=pk)
    try:
        return make(row, **more)
    except UnavailableError as error:
        messages.warning(request, str(error))
        return redirect(row)


@page(Ability.DESIGN, "GET", "POST")
def job_import(request: HttpRequest) -> HttpResponse:
    form = JobImportForm(posted(request), request.FILES or None)
    if form.is_valid():
        with form.showing_refusals():
            content = form.cleaned_data["file"].read(LARGEST_FILE + 1)
            job, notes = import_job(actor_of(request), content, substitute=form.cleaned_data["substitute"])
            for note in notes:
                messages.warning(request, note)
            return redirect(job)
    return render(request, "shop/exchange/import.html", {"form": form})


def _name(job: Job) -> str:
    return job.reference or job.name


def _attached(content: bytes, content_type: str, name: str, suffix: str) -> HttpResponse:
    return file_response(content, content_type, f"{file_stem(name)}.{suffix}", attachment=True)
