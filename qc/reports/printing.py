"""Reports as PDF. A package is printed one inspection at a time, since the renderer's memory grows with its pages."""

import io
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from pypdf import PdfWriter
from pypdf.constants import PageLabelStyle

from shop.services.printing_paper import print_page

from ..models import Inspection
from .audit import Package
from .history import case_of, steps_of
from .report import report_of
from .samples import for_reporting, why_not_counted
from .spreadsheet import one_line


class Entry(NamedTuple):
    inspection: Inspection
    uncounted: str
    page: int


def inspection_pdf(inspection: Inspection, first_page: int | None = None) -> bytes:
    """`first_page` is its place in a package."""
    return _printed("inspection.html", report_of(inspection, case_of(inspection)) | {"first_page": first_page})


def package_pdf(package: Package) -> bytes:
    writer, index = PdfWriter(), []

    def insert(position: int, pdf: bytes) -> int:
        before = len(writer.pages)
        writer.merge(position, io.BytesIO(pdf), import_outline=False)
        return len(writer.pages) - before

    done = 0
    for inspection in package.inspections:
        index.append(Entry(inspection, why_not_counted(inspection), done + 1))
        # Read afresh, so that its design is let go afterwards.
        done += insert(done, inspection_pdf(for_reporting().get(pk=inspection.pk), done + 1))
    values = {"package": package, "index": index, "register_page": done + 1}
    if cases := [(case, steps_of(case)) for case in package.nonconformances]:
        insert(done, _printed("register.html", values | {"cases": cases, "first_page": done + 1}))

    # The index needs the others' page numbers, so the opening pages are printed last and numbered apart.
    opening = insert(0, _printed("cover.html", values))
    writer.add_outline_item(title=_("Summary by week"), page_number=0)
    if index:
        index_pages = insert(opening, _printed("index.html", values | {"first_page": opening + 1}))
        writer.add_outline_item(title=_("Index"), page_number=opening)
        opening += index_pages
        parent = writer.add_outline_item(title=_("Inspections"), page_number=opening)
        for entry in index:
            title = _bookmark(entry.inspection)
            writer.add_outline_item(title=title, page_number=opening + entry.page - 1, parent=parent)
        writer.set_page_label(page_index_from=0, page_index_to=opening - 1, style=PageLabelStyle.LOWERCASE_ROMAN)
        writer.set_page_label(
            page_index_from=opening, page_index_to=len(writer.pages) - 1, style=PageLabelStyle.DECIMAL
        )
    if cases:
        writer.add_outline_item(title=_("Non-conformances"), page_number=opening + done)
    writer.page_mode = "/UseOutlines"
    writer.add_metadata({"/Title": _("Audit package, %(first)s to %(last)s") % vars(package)})
    merged = io.BytesIO()
    writer.write(merged)
    return merged.getvalue()


def _bookmark(inspection: Inspection) -> str:
    revision, verdict = inspection.revision, inspection.get_verdict_display()
    when = inspection.run.date if inspection.run else _("On site:")
    words = one_line(f"{when} {revision.job_name}, {revision}: {verdict}")
    return _("%s (corrected)") % words if inspection.corrected_by else words


def _printed(template: str, values: dict[str, Any]) -> bytes:
    return print_page(f"qc/reports/print/{template}", values)
