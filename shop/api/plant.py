"""The plant's settings, logo, set-up guide, tables and shifts."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, parsers, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import StrictSerializer
from design.api.views import AnyAccept

from ..models import Ability, Plant, Shift, Table
from ..services.plant import change_plant, save_table_or_shift, set_logo
from ..services.setup import Progress, Step, progress_of, settle_step
from ..services.setup_logo import LARGEST_FILE
from ..views.access import actor_of
from ..views.plant import logo_response
from .truss_actions import valid

_MANAGED = dict.fromkeys(["create", "update", "partial_update", "destroy", "settle"], Ability.MANAGE_PLANT)


class PlantSerializer(StrictSerializer, serializers.ModelSerializer):
    setup_steps = serializers.SerializerMethodField(help_text="Each step is `to_do`, `skipped` or `done`.")

    class Meta:
        model = Plant
        fields = [
            *("name", "postal_address", "phone", "logo_digest", "paper", "units", "review_required"),
            *("quota", "suggested_jsi", "address", "setting_up", "setup_steps"),
            *("cq_wide_face", "cq_narrow_face", "cq_by_program"),
        ]
        read_only_fields = ["logo_digest"]

    def get_setup_steps(self, plant: Plant) -> dict[str, str]:
        return {step.value: progress.value for step, progress in progress_of(plant).items()}


class SetupStepSerializer(StrictSerializer):
    name = serializers.ChoiceField(Step.choices)
    progress = serializers.ChoiceField(Progress.choices)


class LogoSerializer(StrictSerializer):
    logo = serializers.FileField(help_text="A PNG, JPEG, WebP, GIF or BMP of up to 5 MB.")


class PlantViewSet(viewsets.ViewSet):
    serializer_class = PlantSerializer
    abilities = _MANAGED

    def retrieve(self, request: Request) -> Response:
        """The plant's settings."""
        return Response(PlantSerializer(Plant.current()).data)

    def partial_update(self, request: Request) -> Response:
        """Managers. What is left out stays as it is."""
        return Response(PlantSerializer(change_plant(actor_of(request), **valid(PlantSerializer, request.data))).data)

    @extend_schema(request=SetupStepSerializer)
    def settle(self, request: Request) -> Response:
        """Managers. Marks a step of the set-up guide."""
        step = valid(SetupStepSerializer, request.data)
        return Response(PlantSerializer(settle_step(actor_of(request), step["name"], step["progress"])).data)


class LogoViewSet(viewsets.ViewSet):
    parser_classes = [parsers.MultiPartParser]
    content_negotiation_class = AnyAccept
    abilities = _MANAGED

    @extend_schema(responses={(200, "image/png"): OpenApiTypes.BINARY})
    def retrieve(self, request: Request) -> HttpResponse:
        """The logo as it is printed; 404 if there is none."""
        return logo_response()

    @extend_schema(request=LogoSerializer, responses=PlantSerializer)
    def update(self, request: Request) -> Response:
        """Managers."""
        upload = valid(LogoSerializer, request.data)["logo"].read(LARGEST_FILE + 1)
        return Response(PlantSerializer(set_logo(actor_of(request), upload)).data)

    @extend_schema(responses={204: None})
    def destroy(self, request: Request) -> Response:
        """Managers."""
        set_logo(actor_of(request), None)
        return Response(status=status.HTTP_204_NO_CONTENT)


class TableSerializer(StrictSerializer, serializers.ModelSerializer):
    class Meta:
        model = Table
        fields = ["id", "name", "is_active", "capacity"]


class ShiftSerializer(StrictSerializer, serializers.ModelSerializer):
    class Meta:
        model = Shift
        fields = ["id", "name", "is_active"]


class _NamedViewSet(mixins.CreateModelMixin, mixins.UpdateModelMixin, viewsets.ReadOnlyModelViewSet):
    filterset_fields = ["is_active"]
    abilities = _MANAGED

    def perform_create(self, serializer: Any) -> None:
        serializer.instance = serializer.Meta.model()
        self.perform_update(serializer)

    def perform_update(self, serializer: Any) -> None:
        save_table_or_shift(actor_of(self.request), serializer.instance, **serializer.validated_data)


class TableViewSet(_NamedViewSet):
    """The tables that trusses are built on. Managers write. One is put out of use, never deleted."""

    queryset = Table.objects.all()
    serializer_class = TableSerializer


class ShiftViewSet(_NamedViewSet):
    """The plant's shifts. Managers write. One is put out of use, never deleted."""

    queryset = Shift.objects.all()
    serializer_class = ShiftSerializer
