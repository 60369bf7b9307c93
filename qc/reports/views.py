from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from design.downloads import UnavailableError, file_response, file_stem
from design.drawings.figures import Units, fixed
from shop.models import Ability, Run
from shop.views.access import actor_of, page

from ..models import Inspection, NonConformance
from . import audit, charts, printing, rows, trends
from .board import boards
from .forms import PERIODS, RangeForm, WeekForm
from .history import case_of
from .samples import Outcomes, for_reporting, on_site_between, why_not_counted
from .weeks import Week


@page(Ability.VIEW)
def board(request: HttpRequest) -> HttpResponse:
    form = WeekForm(request.GET)
    week = form.chosen()[0]
    [shown] = boards(week, week)
    shifts, grid = shown.grid()
    holds = NonConformance.objects.unclosed().filter(installed=None)
    values = {
        "board": shown,
        "shifts": shifts,
        "grid": grid,
        "listed": [(each, why_not_counted(each)) for each in reversed(shown.inspections)],
        "holds": holds.select_related("hold", "run__revision", "run__table", "run__shift"),
        "site_inspections": on_site_between(week.monday, week.sunday).reverse(),
    }
    return _week_page(request, "board.html", form, values)


@page(Ability.VIEW)
def chart_page(request: HttpRequest) -> HttpResponse:
    form, units = WeekForm(request.GET), Units(actor_of(request).imperial)
    last, count = form.chosen()
    weeks = boards(last + (1 - count), last)
    inspections = [each for week in weeks for each in week.inspections]
    columns = [charts.Column(date_format(each.week.monday, "M j"), each.outcomes.percent) for each in weeks]
    defects = trends.defects(inspections)
    values = {
        "periods": PERIODS,
        "period": count,
        "first": weeks[0].week,
        "boards": weeks,
        "inspected": bool(inspections),
        "outcomes": Outcomes.of(inspections),
        "rate_chart": charts.rate_chart(columns, _("Pass rate by week")),
        "defects": defects,
        "defect_chart": defects and charts.defect_chart(defects, _("Defects by kind")),
        "scatters": [_scatter(each, units) for each in trends.scatters(inspections)],
        "scatter_key": charts.scatter_key(),
        "unit": units.small_unit,
    }
    return _week_page(request, "charts.html", form, values)


@page(Ability.VIEW)
def inspection_pdf(request: HttpRequest, pk: UUID) -> HttpResponse:
    inspection = get_object_or_404(for_reporting(), pk=pk)
    return _pdf(
        request, lambda: printing.inspection_pdf(inspection), file_name_of(inspection), inspection.get_absolute_url()
    )


@page(Ability.VIEW)
def inspection_csv(request: HttpRequest, pk: UUID) -> HttpResponse:
    inspection = get_object_or_404(for_reporting(), pk=pk)
    return csv_response(rows.inspection_csv(inspection, case_of(inspection)), file_name_of(inspection))


@page(Ability.MANAGE_PLANT)
def audit_page(request: HttpRequest) -> HttpResponse:
    return _audit_page(
        request, RangeForm(initial={"first": (Week.current() + -3).monday, "last": timezone.localdate()})
    )


@page(Ability.MANAGE_PLANT)
def audit_file(request: HttpRequest, printed: bool) -> HttpResponse:
    if not request.GET:
        return redirect("audit")
    form = RangeForm(request.GET)
    if form.is_valid():
        with form.showing_refusals():
            package = audit.gather(actor_of(request), **form.cleaned_data, printed=printed)
    if form.errors:
        return _audit_page(request, form)
    if printed:
        return _pdf(request, lambda: printing.package_pdf(package), package.file_name, "audit")
    return csv_response(rows.package_csv(package), package.file_name)


def _week_page(request: HttpRequest, template: str, form: WeekForm, values: dict[str, Any]) -> HttpResponse:
    week = form.chosen()[0]
    built = Run.objects.order_by("-date").values_list("date", flat=True)
    values |= {"form": form, "week": week, "this_week": Week.current(), "last_built": built.first()}
    return render(request, f"qc/reports/{template}", values, status=400 if form.errors else 200)


def _audit_page(request: HttpRequest, form: RangeForm) -> HttpResponse:
    return render(request, "qc/reports/audit.html", {"form": form, "limits": audit}, status=400 if form.errors else 200)


def _scatter(scatter: trends.Scatter, units: Units) -> dict[str, Any]:
    along, across = scatter.mean
    return {
        "table": scatter.table,
        "chart": charts.scatter_chart(scatter, units, _("Plate placement on %s") % scatter.table),
        "plates": len(scatter.plates),
        "outside": scatter.outside,
        "lengths": [units.movement(each) for each in (along, across, scatter.furthest)],
        "rotation": fixed(scatter.mean_rotation, 1),
    }


def file_name_of(inspection: Inspection) -> str:
    return f"{inspection.revision.file_name} inspection {inspection.pk.hex[:8]}"


def _pdf(request: HttpRequest, make: Callable[[], bytes], name: str, back: str) -> HttpResponse:
    try:
        return pdf_response(make(), name)
    except UnavailableError as error:
        messages.warning(request, str(error))
        return redirect(back)


def pdf_response(content: bytes, name: str) -> HttpResponse:
    return file_response(content, "application/pdf", f"{file_stem(name)}.pdf", attachment=False)


def csv_response(content: bytes, name: str) -> HttpResponse:
    return file_response(content, "text/csv; charset=utf-8", f"{file_stem(name)}.csv", attachment=True)
