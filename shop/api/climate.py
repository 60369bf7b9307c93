from typing import IO, Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import exceptions, parsers, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import StrictSerializer
from design.api.views import AnyAccept
from design.sheets import LARGEST_FILE, XLSX_TYPE

from ..models import Ability
from ..models.climate import PROVINCES, Town
from ..services.climate import import_towns, plan_import, remove_town, save_town
from ..services.climate_sheet import read_towns, towns_response
from ..views.access import actor_of

_FILE_TYPES = {"text/csv": OpenApiTypes.BINARY, XLSX_TYPE: OpenApiTypes.BINARY}


class TownSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True, allow_null=True)
    name = serializers.CharField(max_length=70)
    province = serializers.ChoiceField(list(PROVINCES), allow_blank=True, required=False)
    ground_snow = serializers.FloatField(help_text="Ss, in kPa.")
    rain = serializers.FloatField(help_text="Sr, in kPa.")
    q50 = serializers.FloatField(allow_null=True, required=False, help_text="In kPa.")


class TownImportOptionsSerializer(StrictSerializer):
    preview = serializers.BooleanField(default=False, help_text="Say what would change, and save nothing.")
    sheet = serializers.CharField(default="", help_text="Which sheet of a workbook, if several hold a table.")


class TownImportSerializer(serializers.Serializer):
    added = TownSerializer(many=True)
    changed = TownSerializer(many=True)
    unchanged = serializers.IntegerField()
    notes = serializers.ListField(child=serializers.CharField())


class TownExportOptionsSerializer(StrictSerializer):
    xlsx = serializers.BooleanField(default=False, help_text="A workbook in place of CSV.")


class FileParser(parsers.BaseParser):
    media_type = "*/*"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        if (media_type or "").startswith("multipart/"):
            raise exceptions.ParseError("Send the file itself as the body, not a multipart form.")
        return {"file": stream.read(LARGEST_FILE + 1)}


@extend_schema_view(list=extend_schema(parameters=[OpenApiParameter("search", description="As on the job form.")]))
class TownViewSet(viewsets.ModelViewSet):
    """The plant's table of snow, rain and wind. A job keeps the values that it took."""

    queryset = Town.objects.all()
    serializer_class = TownSerializer
    abilities = dict.fromkeys(["create", "update", "partial_update", "destroy", "load"], Ability.MANAGE_PLANT)

    def filter_queryset(self, queryset: Any) -> Any:
        search = self.request.query_params.get("search", "")[:100]
        return Town.objects.search(search) if search and self.action == "list" else queryset

    def perform_create(self, serializer: Any) -> None:
        serializer.instance = Town()
        self.perform_update(serializer)

    def perform_update(self, serializer: Any) -> None:
        save_town(actor_of(self.request), serializer.instance, **serializer.validated_data)

    def perform_destroy(self, instance: Town) -> None:
        remove_town(actor_of(self.request), instance)

    @extend_schema(request=_FILE_TYPES, parameters=[TownImportOptionsSerializer], responses=TownImportSerializer)
    @action(detail=False, methods=["post"], url_path="import", url_name="import", parser_classes=[FileParser])
    def load(self, request: Request) -> Response:
        """Adds and updates towns from the CSV or XLSX file that is the body: all of them, or none."""
        options = TownImportOptionsSerializer(data=request.query_params.dict())
        options.is_valid(raise_exception=True)
        reading = read_towns(dict(request.data).get("file", b""), "The file", options.validated_data["sheet"])
        if reading.problems:
            raise exceptions.ValidationError({"file": reading.problems})
        if options.validated_data["preview"]:
            steps = plan_import(reading.rows)
        else:
            steps = import_towns(actor_of(request), reading.rows, source="through the API")
        added, changed = [step.town for step in steps if step.new], [step.town for step in steps if step.changes]
        unchanged = len(steps) - len(added) - len(changed)
        outcome = {"added": added, "changed": changed, "unchanged": unchanged, "notes": reading.notes}
        return Response(TownImportSerializer(outcome).data)

    @extend_schema(
        parameters=[TownExportOptionsSerializer], responses={(200, kind): body for kind, body in _FILE_TYPES.items()}
    )
    @action(detail=False, content_negotiation_class=AnyAccept)
    def export(self, request: Request) -> HttpResponse:
        """The whole table, as a file that imports to the same towns."""
        options = TownExportOptionsSerializer(data=request.query_params.dict())
        options.is_valid(raise_exception=True)
        return towns_response("xlsx" if options.validated_data["xlsx"] else "csv")
