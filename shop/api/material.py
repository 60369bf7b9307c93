from typing import Any

from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from design.api.protocol import StrictSerializer
from design.api.serializers import DrawingOptionsSerializer
from design.api.views import AnyAccept
from design.material.batch import Cut, Pile
from design.material.listing import picks_of, pieces_by_order
from design.material.weight import weight_of

from ..models import Job
from ..services.material import MOST_JOBS, Selection, select
from ..services.material_files import FILES, list_response
from .fields import RecordField


class BatchSerializer(StrictSerializer):
    job = serializers.ListField(
        child=RecordField(queryset=Job.objects.all()), min_length=1, max_length=MOST_JOBS, help_text="Once a job."
    )
    released_only = serializers.BooleanField(default=False)
    uncut_only = serializers.BooleanField(default=False, help_text="Leaves out what the floor has marked cut.")


class BatchFileSerializer(BatchSerializer, DrawingOptionsSerializer):
    pass


def _selection(asked: BatchSerializer) -> Selection:
    asked.is_valid(raise_exception=True)
    options = asked.validated_data
    jobs = list(dict.fromkeys(options["job"]))
    return select(jobs, released_only=options["released_only"], uncut_only=options["uncut_only"])


class MaterialView(APIView):
    @extend_schema(parameters=[BatchSerializer], responses=OpenApiTypes.OBJECT)
    def get(self, request: Request) -> Response:
        """The pick lists and the nested cutting list of some jobs, in mm and kg."""
        selection = _selection(BatchSerializer(data=request.query_params))
        batch = selection.batch
        return Response(
            {
                "kerf": batch.kerf,
                "trusses": [
                    {key: getattr(order, key) for key in ("job", "mark", "quantity", "released", "fitted_on_site")}
                    | {"weight": round(weight_of(order.result), 1)}
                    for order in batch.orders
                ],
                "left_out": [each._asdict() for each in selection.left_out],
                "lumber": [_pile(pile) for pile in batch.piles],
                "plates": [{"series": each.series, "size": each.size, "count": n} for each, n in batch.plates],
                "fasteners": [{**each._asdict(), "count": n} for each, n in batch.fasteners],
            }
        )


class MaterialFileView(APIView):
    content_negotiation_class = AnyAccept

    @extend_schema(
        operation_id="material_file",
        parameters=[OpenApiParameter("file", str, "path", enum=FILES), BatchFileSerializer],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, file: str) -> HttpResponse:
        """The same lists as PDF, CSV or XLSX."""
        if file not in FILES:
            raise Http404
        selection = _selection(asked := BatchFileSerializer(data=request.query_params))
        return list_response(selection, file, imperial=asked.validated_data["units"] == "imperial")


def _pile(pile: Pile) -> dict[str, Any]:
    feet = pile.board_feet(pile.bought)
    return {
        "name": str(pile.wood),
        "bought": round(pile.bought, 1),
        "used": round(pile.used, 1),
        "board_feet": feet and round(feet, 2),
        "pick": [each._asdict() for each in picks_of(pile)],
        "cuts": [_cut(cut) for cut in pile.cuts],
        "boards": [
            {
                "length": each.length,
                "count": each.count,
                "cuts": [cut.number for cut in each.cuts],
                "offcut": round(each.offcut, 1),
            }
            for each in pile.boards
        ],
    }


def _cut(cut: Cut) -> dict[str, Any]:
    ends = {end: [[round(mm, 1) for mm in corner] for corner in getattr(cut.blank, end)] for end in ("left", "right")}
    return {
        "number": cut.number,
        "count": cut.count,
        "length": round(cut.blank.length, 1),
        "on_flat": cut.on_flat,
        **ends,
        "for": [
            {"job": order.job, "mark": order.mark, "pieces": pieces, "count": count, "released": order.released}
            for order, pieces, count in pieces_by_order(cut)
        ],
    }
