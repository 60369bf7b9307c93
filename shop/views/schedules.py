"""A schedule's way into a job, by upload or paste and through a preview, and its way out."""

from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from design.core import InputError
from design.downloads import UnavailableError, file_response, file_stem
from design.drawings.picture import truss_picture
from design.schedule.columns import BY_TITLE, MORE, USUAL
from design.schedule.reading import MOST_ROWS
from design.schedule.writing import template_bytes
from design.sheets import CSV_TYPE, LARGEST_FILE, XLSX_TYPE, SheetError

from ..forms.schedules import LONGEST_TEXT, UploadForm
from ..models import Ability, Job
from ..models.schedules import Upload, UploadRow
from ..services.schedules import check_rows, export_schedule, read_upload, sketch_of
from ..services.schedules_import import Existing, import_upload
from ..services.schedules_preview import preview_of
from .access import actor_of, page

CHECK_SECONDS = 0.5
_TYPES = {"csv": CSV_TYPE, "xlsx": XLSX_TYPE}
_NO_PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"/>'


@page(Ability.DESIGN, "GET", "POST")
def schedule_import(request: HttpRequest, pk: int) -> HttpResponse:
    return _read_or_show(request, get_object_or_404(Job, pk=pk), None)


@page(Ability.DESIGN, "GET", "POST")
def schedule_page(request: HttpRequest, pk: int) -> HttpResponse:
    """The preview. Posting to it reads the schedule again, as corrected."""
    upload = get_object_or_404(Upload, pk=pk)
    return _read_or_show(request, upload.job, upload)


@page(Ability.DESIGN, "POST")
def schedule_check(request: HttpRequest, pk: int) -> HttpResponse:
    upload = get_object_or_404(Upload.objects.defer("content"), pk=pk)
    check_rows(actor_of(request), upload, seconds=CHECK_SECONDS)
    return render(request, "shop/schedules/_checks.html", _checks(upload))


@page(Ability.DESIGN, "POST")
def schedule_confirm(request: HttpRequest, pk: int) -> HttpResponse:
    upload = get_object_or_404(Upload.objects.defer("content"), pk=pk)
    choices = {key: request.POST.get(key, "") for key in ("existing", "seen")}
    try:
        outcome = import_upload(actor_of(request), upload, **choices)
    except ValidationError as refusal:
        if not upload.faults:
            messages.error(request, " ".join(refusal.messages))
        return redirect(upload)
    sentences = {
        "added": ngettext("%d mark was added.", "%d marks were added.", outcome["added"]),
        "replaced": ngettext("%d mark was replaced.", "%d marks were replaced.", outcome["replaced"]),
        "kept": ngettext("%d mark was kept as it was.", "%d marks were kept as they were.", outcome["kept"]),
    }
    text = " ".join(sentence % outcome[key] for key, sentence in sentences.items() if outcome[key])
    messages.success(request, text)
    return redirect(upload.job)


@page(Ability.DESIGN)
def schedule_picture(request: HttpRequest, pk: int, line: int) -> HttpResponse:
    return picture_response(pk, line)


@page(Ability.VIEW)
def schedule_export(request: HttpRequest, pk: int, file_format: str) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    try:
        return export_response(job, file_format)
    except UnavailableError as error:
        messages.error(request, str(error))
        return redirect(job)


@page(Ability.VIEW)
def schedule_template(request: HttpRequest, file_format: str) -> HttpResponse:
    return template_response(file_format)


def picture_response(upload_id: Any, line: int) -> HttpResponse:
    rows = UploadRow.objects.select_related("upload__job").defer("upload__content")
    row, picture = get_object_or_404(rows, upload=upload_id, line=line), _NO_PICTURE
    with suppress(InputError):
        if not row.faults:
            picture = truss_picture(sketch_of(row.upload.job, row), dimensions=False)
    return HttpResponse(picture, content_type="image/svg+xml")


def export_response(job: Job, file_format: str) -> HttpResponse:
    try:
        content = export_schedule(job, file_format)
    except SheetError as error:
        raise UnavailableError(str(error)) from None
    name = f"{file_stem(f'{job.reference or job.name} schedule')}.{file_format}"
    return file_response(content, _TYPES[file_format], name, attachment=True)


def template_response(file_format: str) -> HttpResponse:
    name = f"truss-schedule.{file_format}"
    return file_response(template_bytes(file_format), _TYPES[file_format], name, attachment=True)


def _read_or_show(request: HttpRequest, job: Job, upload: Upload | None) -> HttpResponse:
    form = UploadForm(*((request.POST, request.FILES) if request.method == "POST" else ()), upload=upload)
    if form.is_valid():
        try:
            read = read_upload(actor_of(request), job, **form.cleaned_data)
            # A short schedule is then whole on its first showing.
            check_rows(actor_of(request), read, seconds=CHECK_SECONDS)
            return redirect(read)
        except SheetError as error:
            form.add_error(None, f"{error}.")
    context: dict[str, Any] = {
        "job": job,
        "form": form,
        "usual": USUAL,
        "further": [title for title in BY_TITLE if title not in (*USUAL, *MORE[1:])],
        "limits": {"rows": MOST_ROWS, "file": LARGEST_FILE, "megabytes": LARGEST_FILE // 10**6, "text": LONGEST_TEXT},
    }
    if upload and not form.errors:
        preview = preview_of(upload, imperial=actor_of(request).imperial)
        context |= {**_checks(upload), "preview": preview, "choices": Existing.choices, "headings": _headings()}
    return render(request, "shop/schedules/schedule.html", context)


def _headings() -> list[str]:
    return [_("Type"), _("Span"), _("Pitch"), _("Overhang"), _("Spacing"), _("Ground snow"), _("Rain")]


def _checks(upload: Upload) -> dict[str, Any]:
    counts = {"all": upload.rows.count(), "checked": upload.rows.filter(checked=True).count()}
    return {"upload": upload, "faults": upload.faults, **counts}
