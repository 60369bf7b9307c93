from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from design.api.protocol import StrictSerializer, engine_errors
from design.api.serializers import DrawingOptionsSerializer
from design.api.views import AnyAccept
from design.core.spec.pins import MOST_PINS
from design.editions.comparison import OLDER, compare_editions

from ..models import Truss
from ..services.conflicts import EditConflictError
from ..services.editions import enter_plates, finished_result
from ..views.access import actor_of
from ..views.editions import editions_pdf
from .serializers import TrussSerializer
from .truss_actions import BasedOnSerializer, ConflictSerializer, valid


class OlderEditionSerializer(StrictSerializer):
    edition = serializers.ChoiceField(OLDER, required=False, help_text="By default the truss's own, or tpic1996.")


class ComparisonOptionsSerializer(OlderEditionSerializer, DrawingOptionsSerializer):
    pass


class EnteredPlateSerializer(StrictSerializer):
    joint = serializers.CharField(help_text="Its id in the current result.")
    size = serializers.CharField(required=False, help_text="Inches across by along the slots, such as 4x6.")
    centre = serializers.ListField(required=False, help_text="Two lengths: right and up from the joint's datum.")
    angle = serializers.FloatField(required=False, help_text="Of the slots, in degrees.")


class EnteredPlatesSerializer(BasedOnSerializer):
    plates = serializers.ListField(child=EnteredPlateSerializer(), max_length=MOST_PINS)


class ComparisonView(APIView):
    @extend_schema(parameters=[OlderEditionSerializer], responses={200: OpenApiTypes.OBJECT, 409: OpenApiTypes.OBJECT})
    def get(self, request: Request, pk: int) -> Response:
        """Each joint under TPIC 1996 and 2019, on the same plates."""
        truss, options = get_object_or_404(Truss, pk=pk), valid(OlderEditionSerializer, request.query_params)
        return Response(compare_editions(finished_result(truss), options.get("edition")))


class ComparisonPdfView(APIView):
    content_negotiation_class = AnyAccept

    @extend_schema(
        parameters=[ComparisonOptionsSerializer],
        responses={(200, "application/pdf"): OpenApiTypes.BINARY, 409: OpenApiTypes.OBJECT},
    )
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The same comparison, to print."""
        truss, options = get_object_or_404(Truss, pk=pk), valid(ComparisonOptionsSerializer, request.query_params)
        return editions_pdf(truss, options.get("edition"), imperial=options["units"] == "imperial")


class PlatesView(APIView):
    @extend_schema(request=EnteredPlatesSerializer, responses={200: TrussSerializer, 409: OpenApiTypes.OBJECT})
    def post(self, request: Request, pk: int) -> Response:
        """Enters the plates that the truss has, in place of any entered before, and checks it again."""
        truss, body = get_object_or_404(Truss, pk=pk), valid(EnteredPlatesSerializer, request.data)
        try:
            with engine_errors():
                changed = enter_plates(actor_of(request), truss, body["plates"], body.get("based_on"))
        except EditConflictError as conflict:
            return Response(ConflictSerializer(conflict).data, status.HTTP_409_CONFLICT)
        return Response(TrussSerializer(changed).data)
