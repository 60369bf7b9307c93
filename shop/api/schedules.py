"""Truss schedules. Reading one gives a preview and changes nothing; importing that is a second call."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, parsers, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import ObjectField, StrictJSONParser, StrictSerializer
from design.api.views import AnyAccept
from design.sheets import LARGEST_FILE, XLSX_TYPE, SheetError

from ..models import Job
from ..models.schedules import Upload
from ..services.schedules import check_rows, read_upload
from ..services.schedules_import import Existing, import_upload
from ..services.schedules_preview import preview_of
from ..views.access import actor_of
from ..views.schedules import export_response, picture_response, template_response

_SHEETS = {(200, kind): OpenApiTypes.BINARY for kind in ("text/csv", XLSX_TYPE)}


class ScheduleSourceSerializer(StrictSerializer):
    file = serializers.FileField(required=False, help_text="CSV or XLSX, in a multipart body.")
    text = serializers.CharField(required=False, trim_whitespace=False, help_text="In place of a file.")
    sheet = serializers.CharField(default="", allow_blank=True, help_text="Where several hold a table.")
    skip_unknown = serializers.BooleanField(default=False, help_text="Leave out the columns that are not known.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        file, text = attrs.pop("file", None), attrs.pop("text", "")
        if bool(file) == bool(text):
            raise exceptions.ValidationError("Give either a file or text.")
        content, name = (file.read(LARGEST_FILE + 1), file.name) if file else (text.encode(), "The text")
        return {**attrs, "content": content, "name": name}


class ScheduleFaultSerializer(serializers.Serializer):
    line = serializers.IntegerField()
    column = serializers.CharField()
    text = serializers.CharField()


class ScheduleHungSerializer(serializers.Serializer):
    mark = serializers.CharField()
    end = serializers.CharField()
    chord = serializers.CharField()
    at = serializers.FloatField()


class ScheduleRowSerializer(serializers.Serializer):
    line = serializers.IntegerField(source="entry.line")
    mark = serializers.CharField(source="entry.mark")
    quantity = serializers.IntegerField(source="entry.quantity")
    understood = ObjectField(source="entry.understood", allow_null=True, help_text="A truss file in plain numbers.")
    carries = ScheduleHungSerializer(source="entry.carries", many=True, allow_null=True)
    existing = serializers.IntegerField(source="existing.pk", allow_null=True, help_text="The truss with this mark.")
    warnings = serializers.ListField(child=serializers.CharField())


class ScheduleOutcomeSerializer(serializers.Serializer):
    added = serializers.IntegerField()
    replaced = serializers.IntegerField()
    kept = serializers.IntegerField()


class ScheduleSerializer(serializers.Serializer):
    id = serializers.IntegerField(source="upload.pk")
    job = serializers.IntegerField(source="upload.job_id")
    faults = ScheduleFaultSerializer(source="upload.faults", many=True, help_text="With any, it cannot be imported.")
    notes = serializers.ListField(source="upload.notes", child=serializers.CharField())
    sheets = serializers.ListField(source="upload.sheets", child=serializers.CharField())
    rows = ScheduleRowSerializer(source="preview.rows", many=True)
    seen = serializers.CharField(source="preview.seen")
    outcome = ScheduleOutcomeSerializer(source="upload.outcome", allow_null=True)


class ScheduleImportSerializer(StrictSerializer):
    existing = serializers.ChoiceField(Existing.choices, required=False, help_text="Needed if a row has an `existing`.")
    seen = serializers.CharField(required=False, help_text="The preview's; refuses the import if the job has changed.")


class ScheduleViewSet(viewsets.ViewSet):
    parser_classes = [StrictJSONParser, parsers.MultiPartParser]
    content_negotiation_class = AnyAccept

    @extend_schema(request=ScheduleSourceSerializer, responses={201: ScheduleSerializer})
    def read(self, request: Request, pk: int) -> Response:
        """Reads a schedule for this job, and answers with each row as understood and every fault. It adds no truss."""
        job, source = get_object_or_404(Job, pk=pk), ScheduleSourceSerializer(data=request.data)
        source.is_valid(raise_exception=True)
        try:
            upload = read_upload(actor_of(request), job, **source.validated_data)
        except SheetError as error:
            raise exceptions.ValidationError({"file" if request.FILES else "text": [str(error)]}) from None
        check_rows(actor_of(request), upload)
        return Response(_shown(upload), status.HTTP_201_CREATED)

    @extend_schema(responses=ScheduleSerializer)
    def retrieve(self, request: Request, pk: int) -> Response:
        """A preview, for a week after it was read."""
        return Response(_shown(get_object_or_404(Upload, pk=pk)))

    @extend_schema(request=ScheduleImportSerializer, responses=ScheduleOutcomeSerializer)
    def take(self, request: Request, pk: int) -> Response:
        """Imports every row or none, and queues the designs. A repeat changes nothing and gets the same answer."""
        upload, choices = get_object_or_404(Upload, pk=pk), ScheduleImportSerializer(data=request.data)
        choices.is_valid(raise_exception=True)
        return Response(import_upload(actor_of(request), upload, **choices.validated_data))

    @extend_schema(responses={(200, "image/svg+xml"): OpenApiTypes.BINARY})
    def picture(self, request: Request, pk: int, line: int) -> HttpResponse:
        """The truss on this line, before it is designed. Blank if the row has a fault."""
        return picture_response(pk, line)

    @extend_schema(responses=_SHEETS)
    def export(self, request: Request, pk: int, file_format: str) -> HttpResponse:
        """The job's trusses, as a schedule that imports to the same trusses."""
        return export_response(get_object_or_404(Job, pk=pk), file_format)

    @extend_schema(responses=_SHEETS)
    def template(self, request: Request, file_format: str) -> HttpResponse:
        """A schedule to fill in."""
        return template_response(file_format)


def _shown(upload: Upload) -> Any:
    return ScheduleSerializer({"upload": upload, "preview": preview_of(upload)}).data
