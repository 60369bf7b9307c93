"""Reports as PDF. A package is printed one inspection at a time, since the renderer's memory grows with its pages."""

import io
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _
from pypdf import PdfWriter
from pypdf.constants import PageLabelStyle

from design.core.version import VERSION
from design.downloads import UnavailableError, _rendering
from design.pango import pango_advice

from ..models import Inspection, NonConformance
from ..services.holds import nonconformance_of
from .audit import Package, with_histories
from .history import steps_of
from .report import report_of
from .samples import for_reporting, why_not_counted
from .spreadsheet import one_line


def case_of(inspection: Inspection) -> NonConformance | None:
    case = nonconformance_of(inspection)
    return case and with_histories().get(pk=case.pk)


def inspection_pdf(inspection: Inspection, first_page: int | None = None) -> bytes:
    """`first_page` is its place in a package."""
    return _printed("inspection.html", report_of(inspection, case_of(inspection)) | {"first_page": first_page})


def package_pdf(package: Package) -> bytes:
    writer, index = PdfWriter(), []

    def add(pdf: bytes) -> None:
        writer.append(io.BytesIO(pdf), import_outline=False)

    for inspection in package.inspections:
        index.append((inspection, why_not_counted(inspection), len(writer.pages) + 1))
        # Read afresh, so that its design is let go afterwards.
        add(inspection_pdf(for_reporting().get(pk=inspection.pk), len(writer.pages) + 1))
    register_page = len(writer.pages) + 1
    if package.nonconformances:
        cases = [(case, steps_of(case)) for case in package.nonconformances]
        add(_printed("register.html", {"package": package, "cases": cases, "first_page": register_page}))
    # The index needs the others' page numbers, so the opening pages come last and are numbered apart.
    body = len(writer.pages)
    values = {"package": package, "index": index, "register_page": register_page}
    writer.merge(0, io.BytesIO(_printed("cover.html", values)), import_outline=False)
    index_at = len(writer.pages) - body
    if index:
        values["first_page"] = index_at + 1
        writer.merge(index_at, io.BytesIO(_printed("index.html", values)), import_outline=False)
    opening = len(writer.pages) - body

    writer.add_outline_item(_("Summary by week"), 0)
    writer.set_page_label(0, opening - 1, PageLabelStyle.LOWERCASE_ROMAN)
    if index:
        writer.set_page_label(opening, len(writer.pages) - 1, PageLabelStyle.DECIMAL)
        writer.add_outline_item(_("Index"), index_at)
        parent = writer.add_outline_item(_("Inspections"), opening)
        for inspection, _uncounted, page in index:
            writer.add_outline_item(_bookmark(inspection), opening + page - 1, parent)
    if package.nonconformances:
        writer.add_outline_item(_("Non-conformances"), opening + register_page - 1)
    writer.page_mode = "/UseOutlines"
    writer.add_metadata({"/Title": _("Audit package, %(first)s to %(last)s") % vars(package)})
    merged = io.BytesIO()
    writer.write(merged)
    return merged.getvalue()


def _bookmark(inspection: Inspection) -> str:
    run, verdict = inspection.run, inspection.get_verdict_display()
    words = one_line(f"{run.date} {run.revision.job_name}, {run.revision}: {verdict}")
    return _("%s (corrected)") % words if inspection.corrected_by else words


def _printed(template: str, values: dict[str, Any]) -> bytes:
    if advice := pango_advice():
        raise UnavailableError(advice)
    # Imported late, so that the site still runs without Pango.
    from design.drawings.pdf import print_html

    html = render_to_string(f"qc/reports/print/{template}", values | {"version": VERSION, "now": timezone.now()})
    with _rendering:
        return print_html(html).pdf
