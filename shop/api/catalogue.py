from collections.abc import Mapping
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from design.api.protocol import ObjectField, StrictSerializer, engine_errors
from design.core.plate_tests_1996 import derive as derive_values

from ..models import Ability, Catalogue, Composite, PlateSeries, StockLumber
from ..models.catalogue import Entry
from ..services import catalogue as services
from ..views.access import actor_of

_MANAGED = dict.fromkeys(["create", "update", "partial_update", "destroy"], Ability.MANAGE_PLANT)


class EntrySerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    definition = ObjectField(help_text="One entry of a truss file's `catalogue`. It comes back in plain numbers.")


class PlateSeriesSerializer(EntrySerializer):
    is_default = serializers.BooleanField(read_only=True)
    confirmed_by = serializers.CharField(source="confirmed_by.username", read_only=True, allow_null=True)
    confirmed_at = serializers.DateTimeField(read_only=True, allow_null=True)
    version = serializers.CharField(read_only=True, help_text="Changes with any value that a listing gives.")


class ConfirmationSerializer(StrictSerializer):
    version = serializers.CharField(help_text="The series' `version` when its values were checked.")
    same_as_sample = serializers.BooleanField(
        default=False, help_text="The listing really gives the strengths that are the same as the sample's."
    )


class CatalogueView(APIView):
    @extend_schema(responses=OpenApiTypes.OBJECT)
    def get(self, request: Request) -> Response:
        """The whole catalogue as a truss file's `catalogue` key, with the default series first."""
        return Response(Catalogue.current().document)


class EntryViewSet(viewsets.ModelViewSet):
    serializer_class: type[serializers.Serializer] = EntrySerializer
    abilities: Mapping[str, Ability] = _MANAGED

    def perform_create(self, serializer: Any) -> None:
        serializer.instance = self.get_queryset().model()
        self.perform_update(serializer)

    def perform_update(self, serializer: Any) -> None:
        with engine_errors("definition"):
            definition = serializer.validated_data.get("definition", serializer.instance.definition)
            serializer.instance = services.save_entry(actor_of(self.request), serializer.instance, definition)

    def perform_destroy(self, instance: Entry) -> None:
        services.remove_entry(actor_of(self.request), instance)


class StockLumberViewSet(EntryViewSet):
    """The lumber that automatic design chooses from."""

    queryset = StockLumber.objects.all()


class CompositeViewSet(EntryViewSet):
    """Truss grade structural composite lumber, with its maker's values."""

    queryset = Composite.objects.all()


class PlateSeriesViewSet(EntryViewSet):
    """Changing anything but a series' sizes and prices withdraws its confirmation."""

    queryset = PlateSeries.objects.select_related("confirmed_by")
    serializer_class = PlateSeriesSerializer
    abilities = {
        **_MANAGED,
        **dict.fromkeys(["confirmation", "withdraw", "make_default"], Ability.MANAGE_PLANT),
        "derive": Ability.VIEW,
    }

    @extend_schema(request=ConfirmationSerializer)
    @action(detail=True, methods=["post"])
    def confirmation(self, request: Request, pk: str) -> Response:
        """The sender vouches that the series' values are those of its listing."""
        body = ConfirmationSerializer(data=request.data)
        body.is_valid(raise_exception=True)
        series = services.confirm_series(actor_of(request), self.get_object(), **body.validated_data)
        return Response(self.get_serializer(series).data)

    @extend_schema(request=None, responses={204: None})
    @confirmation.mapping.delete
    def withdraw(self, request: Request, pk: str) -> Response:
        """Withdraws the confirmation."""
        services.withdraw_confirmation(actor_of(request), self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="make-default")
    def make_default(self, request: Request, pk: str) -> Response:
        """Trusses that name no series are designed with this one from now on."""
        return Response(self.get_serializer(services.make_default(actor_of(request), self.get_object())).data)

    @extend_schema(request=OpenApiTypes.OBJECT, responses=OpenApiTypes.OBJECT)
    @action(detail=False, methods=["post"])
    def derive(self, request: Request) -> Response:
        """Values from CSA S347 test results by TPIC 7.2 (or 5.2 of 1996), with the working. Nothing is stored."""
        with engine_errors():
            return Response(derive_values(request.data))
