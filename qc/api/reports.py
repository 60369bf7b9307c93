"""What the Quality pages show and print."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.views import AnyAccept
from shop.api.queries import read_query, takes
from shop.models import Ability
from shop.views.access import actor_of

from ..reports import audit, printing, rows, trends
from ..reports.board import boards
from ..reports.forms import RangeForm, WeekForm
from ..reports.history import case_of
from ..reports.samples import for_reporting
from ..reports.views import csv_response, file_name_of, pdf_response

_PDF, _CSV = ({(200, kind): OpenApiTypes.BINARY} for kind in ("application/pdf", "text/csv"))


class QuotaSerializer(serializers.Serializer):
    table = serializers.IntegerField(source="table.pk")
    shift = serializers.IntegerField(source="shift.pk")
    built = serializers.IntegerField()
    done = serializers.IntegerField(help_text="Inspections that count towards the quota.")
    owed = serializers.IntegerField()
    short = serializers.IntegerField()


class OutcomesSerializer(serializers.Serializer):
    passed = serializers.IntegerField()
    deviations = serializers.IntegerField()
    failed = serializers.IntegerField()
    percent = serializers.IntegerField(allow_null=True, help_text="That did not fail, rounded down.")


class QualityWeekSerializer(serializers.Serializer):
    monday = serializers.DateField(source="week.monday")
    quotas = QuotaSerializer(source="cells", many=True, help_text="Each table and shift that built something.")
    outcomes = OutcomesSerializer()


class DefectSerializer(serializers.Serializer):
    defect = serializers.CharField(source="label")
    total = serializers.IntegerField()
    failed = serializers.IntegerField()


class PlacementSerializer(serializers.Serializer):
    along = serializers.FloatField(help_text="mm, seen from the front.")
    across = serializers.FloatField()
    rotation = serializers.FloatField()
    back = serializers.BooleanField()
    outside = serializers.BooleanField()
    tolerance = serializers.FloatField()


class ScatterSerializer(serializers.Serializer):
    table = serializers.IntegerField(source="table.pk")
    plates = PlacementSerializer(many=True)


class TrendsSerializer(serializers.Serializer):
    weeks = QualityWeekSerializer(many=True)
    defects = DefectSerializer(many=True)
    placements = ScatterSerializer(many=True)


class ReportViewSet(viewsets.ViewSet):
    content_negotiation_class = AnyAccept
    abilities = dict.fromkeys(["audit_pdf", "audit_csv"], Ability.MANAGE_PLANT)

    @takes(WeekForm, QualityWeekSerializer)
    def board(self, request: Request) -> Response:
        """Inspections against the quota in the week of that day; by default, this week."""
        week = read_query(WeekForm, request).chosen()[0]
        return Response(QualityWeekSerializer(boards(week, week)[0]).data)

    @takes(WeekForm, TrendsSerializer)
    def trends(self, request: Request) -> Response:
        """The figures of the charts, for the weeks up to that one."""
        last, count = read_query(WeekForm, request).chosen()
        weeks = boards(last + (1 - count), last)
        inspections = [each for week in weeks for each in week.inspections]
        found = {"weeks": weeks, "defects": trends.defects(inspections), "placements": trends.scatters(inspections)}
        return Response(TrendsSerializer(found).data)

    @takes(RangeForm, _PDF)
    def audit_pdf(self, request: Request) -> HttpResponse:
        """Managers. The audit package of all that was built on these days."""
        package = self._package(printed=True)
        return pdf_response(printing.package_pdf(package), package.file_name)

    @takes(RangeForm, _CSV)
    def audit_csv(self, request: Request) -> HttpResponse:
        """Managers. The audit package's records."""
        package = self._package(printed=False)
        return csv_response(rows.package_csv(package), package.file_name)

    @extend_schema(responses=_PDF)
    def inspection_pdf(self, request: Request, id: UUID) -> HttpResponse:
        """One inspection's report."""
        inspection = get_object_or_404(for_reporting(), pk=id)
        return pdf_response(printing.inspection_pdf(inspection), file_name_of(inspection))

    @extend_schema(responses=_CSV)
    def inspection_csv(self, request: Request, id: UUID) -> HttpResponse:
        """One inspection's readings."""
        inspection = get_object_or_404(for_reporting(), pk=id)
        return csv_response(rows.inspection_csv(inspection, case_of(inspection)), file_name_of(inspection))

    def _package(self, *, printed: bool) -> audit.Package:
        return audit.gather(actor_of(self.request), **read_query(RangeForm, self.request).cleaned_data, printed=printed)
