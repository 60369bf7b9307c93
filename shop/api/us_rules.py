from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from design.api.protocol import engine_errors
from design.core.us_values import adjusted_values

from ..models import Ability, Plant

_EXAMPLE = {"reference": {"F_b": 1312.5, "E": 1400000, "V_LR": 160}, "size": "2x4", "loads": ["permanent", "snow"]}


class AdjustedValuesView(APIView):
    action = "adjust"
    abilities = {"adjust": Ability.VIEW}

    @extend_schema(
        request=OpenApiTypes.OBJECT,
        responses=OpenApiTypes.OBJECT,
        examples=[OpenApiExample("A chord under snow", _EXAMPLE, request_only=True)],
    )
    def post(self, request: Request) -> Response:
        """Lumber and plate values adjusted by ANSI/TPI 1 6.4, with each factor and its clause. Nothing is stored."""
        with engine_errors():
            return Response(adjusted_values(request.data, Plant.current().quality))
