from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request

from ..downloads import drawing_response, result_response
from ..models import Design
from .serializers import DesignSerializer, DrawingOptionsSerializer

_NO_RESULT = OpenApiResponse(OpenApiTypes.OBJECT, description="There is no result, or none yet; `detail` says why.")
result_schema = extend_schema(responses={200: OpenApiTypes.OBJECT, 409: _NO_RESULT})
drawing_schema = extend_schema(
    parameters=[DrawingOptionsSerializer], responses={(200, "application/pdf"): OpenApiTypes.BINARY, 409: _NO_RESULT}
)


class AnyAccept(DefaultContentNegotiation):
    """A client that asks for a PDF still gets its errors as JSON."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


def wants_imperial(request: Request) -> bool:
    options = DrawingOptionsSerializer(data=request.query_params)
    options.is_valid(raise_exception=True)
    return options.validated_data["units"] == "imperial"


class StoredDesignViewSet(viewsets.ReadOnlyModelViewSet):
    """Designs never change once they have a result."""

    queryset = Design.objects.defer("result", "geometry")
    serializer_class = DesignSerializer
    filterset_fields = ["state"]

    @result_schema
    @action(detail=True)
    def result(self, request: Request, pk: str) -> HttpResponse:
        """The full result, as `kingpost design --json` prints it."""
        design = self.get_object()
        return result_response(design, name=design.input.get("name", ""))

    @drawing_schema
    @action(detail=True, content_negotiation_class=AnyAccept)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The design drawing, with no job in its title block."""
        design = self.get_object()
        name = design.input.get("name", "")
        return drawing_response(design, name=name, imperial=wants_imperial(request), mark=name)
