from typing import Any

from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema, extend_schema_field
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from design.api.protocol import StrictSerializer
from design.api.views import AnyAccept, drawing_schema, wants_imperial

from ..models import Ability, Job, Units
from ..models.life import Shipment
from ..models.plant import Paper
from ..models.printing import Package, Progress
from ..services import printing
from ..views.access import actor_of
from ..views.drawings import site_address
from ..views.printing import PACKAGES, package_response, slip_response
from .fields import RecordField

_NOT_READY = OpenApiResponse(OpenApiTypes.OBJECT, description="Unfinished, or out of date; `detail` says which.")


class PrintSerializer(StrictSerializer):
    job = RecordField(queryset=Job.objects.all())
    kind = serializers.ChoiceField(Package.Kind.choices)
    paper = serializers.ChoiceField(Paper.choices, required=False, help_text="The plant's, if left out.")
    units = serializers.ChoiceField(Units.choices, required=False, help_text="The plant's, if left out.")


class PackageSerializer(serializers.ModelSerializer):
    problems = serializers.ListField(child=serializers.CharField(), read_only=True)

    class Meta:
        model = Package
        fields = ["id", "job", "kind", "paper", "units", "state", "problems", "pages", "size"]
        fields += ["requested_at", "finished_at"]
        read_only_fields = fields


class PackageProgressSerializer(serializers.Serializer):
    done = serializers.IntegerField()
    total = serializers.IntegerField(help_text="Designs while the package is `waiting`, and then sheets.")


class PackageDetailSerializer(PackageSerializer):
    progress = serializers.SerializerMethodField()
    current = serializers.SerializerMethodField(help_text="It is done, and still shows the job as it is.")

    class Meta(PackageSerializer.Meta):
        fields = [*PackageSerializer.Meta.fields, "progress", "current"]

    @extend_schema_field(PackageProgressSerializer)
    def get_progress(self, package: Package) -> dict[str, int]:
        return dict(zip(("done", "total"), printing.progress_of(package), strict=True))

    def get_current(self, package: Package) -> bool:
        return package.state == Progress.DONE and printing.is_current(package)


class PackageViewSet(viewsets.ReadOnlyModelViewSet):
    """A job has one package of each kind, paper and units. Printing it again brings that one up to date."""

    queryset = PACKAGES
    filterset_fields = ["job", "kind", "paper", "units", "state"]
    abilities = {"create": Ability.VIEW}

    def get_serializer_class(self) -> Any:
        return PackageSerializer if self.action == "list" else PackageDetailSerializer

    @extend_schema(request=PrintSerializer, responses={200: PackageDetailSerializer, 202: PackageDetailSerializer})
    def create(self, request: Request) -> Response:
        """Prints a job: 200 if the PDF is ready, and 202 while the workers make it."""
        asked = PrintSerializer(data=request.data)
        asked.is_valid(raise_exception=True)
        package = printing.print_job(actor_of(request), site=site_address(request), **asked.validated_data)
        code = status.HTTP_200_OK if package.finished else status.HTTP_202_ACCEPTED
        return Response(PackageDetailSerializer(package).data, code)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY, 409: _NOT_READY})
    @action(detail=True, content_negotiation_class=AnyAccept)
    def pdf(self, request: Request, pk: str) -> StreamingHttpResponse:
        """The stored PDF, as long as it is current."""
        return package_response(self.get_object())


class SlipView(APIView):
    content_negotiation_class = AnyAccept

    @drawing_schema
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The delivery slip, with weights."""
        return slip_response(get_object_or_404(Shipment, pk=pk), imperial=wants_imperial(request))
