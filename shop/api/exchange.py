"""DXF files and the job file."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from design.api.protocol import StrictSerializer
from design.api.views import AnyAccept

from ..models import Job, Revision, Truss
from ..services.exchange import import_job
from ..services.exchange_format import LARGEST_FILE
from ..views import exchange
from ..views.access import actor_of
from .serializers import JobSerializer
from .truss_actions import valid


def _file_schema(content_type: str) -> Any:
    return extend_schema(responses={(200, content_type): OpenApiTypes.BINARY, 409: OpenApiTypes.OBJECT})


class _FileView(APIView):
    content_negotiation_class = AnyAccept


class TrussDxfView(_FileView):
    @_file_schema(exchange.DXF_TYPE)
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The truss at full size in mm."""
        return exchange.truss_dxf_file(get_object_or_404(Truss, pk=pk))


class RevisionDxfView(_FileView):
    @_file_schema(exchange.DXF_TYPE)
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The truss as it was released, at full size in mm."""
        return exchange.revision_dxf_file(get_object_or_404(Revision, pk=pk))


class PlanDxfView(_FileView):
    @_file_schema(exchange.DXF_TYPE)
    def get(self, request: Request, pk: int, number: int) -> HttpResponse:
        """One of the job's placement plans, counted from 1 in the order of `plan/`."""
        return exchange.plan_dxf_file(get_object_or_404(Job, pk=pk), number)


class JobDxfView(_FileView):
    @_file_schema(exchange.ZIP_TYPE)
    def get(self, request: Request, pk: int) -> HttpResponse:
        """A zip with the DXF of every truss and plan."""
        return exchange.job_dxf_files(get_object_or_404(Job, pk=pk))


class JobExportView(_FileView):
    @extend_schema(responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The job file, which another Kingpost imports."""
        return exchange.whole_job_file(get_object_or_404(Job, pk=pk))


class JobImportSerializer(StrictSerializer):
    file = serializers.FileField(help_text="A job file.")
    substitute = serializers.BooleanField(default=False, help_text="Choose from this plant's stock where need be.")


class ImportedJobSerializer(serializers.Serializer):
    job = JobSerializer()
    notes = serializers.ListField(child=serializers.CharField())


class JobImportView(APIView):
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(request=JobImportSerializer, responses={201: ImportedJobSerializer})
    def post(self, request: Request) -> Response:
        """Opens a job from a job file, whole or not at all, and designs it with this plant's catalogue."""
        body = valid(JobImportSerializer, request.data)
        imported = import_job(actor_of(request), body["file"].read(LARGEST_FILE + 1), substitute=body["substitute"])
        return Response(ImportedJobSerializer(imported).data, status.HTTP_201_CREATED)
