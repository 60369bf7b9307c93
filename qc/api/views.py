import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Prefetch, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema, extend_schema_field
from rest_framework import exceptions, parsers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import field_errors
from design.api.views import AnyAccept
from design.core import InputError
from design.downloads import result_of
from shop.models import Ability, Job, Revision, Run
from shop.views.access import actor_of

from ..models import Inspection, NonConformance, Photo
from ..rules.spots import spots_of
from ..services.decisions import decide
from ..services.inspections import ConflictError, judge, record_inspection
from ..services.photos import LARGEST_FILE, add_photo
from ..services.retakes import still_to_read
from ..views.photos import photo_response
from . import serializers

UUID = "[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"
_TAKEN = OpenApiResponse(OpenApiTypes.OBJECT, description="The id is that of a record with other content.")
_PHOTO_ID = OpenApiParameter("photo_id", OpenApiTypes.UUID, OpenApiParameter.PATH)


class Conflict(exceptions.APIException):
    status_code = status.HTTP_409_CONFLICT


@contextmanager
def _refusals() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise field_errors(error) from None
    except ConflictError as error:
        raise Conflict(str(error)) from None


def _valid(serializer: Any, request: Request) -> dict[str, Any]:
    body = serializer(data=request.data)
    body.is_valid(raise_exception=True)
    return dict(body.validated_data)


def _stored(created: bool) -> int:
    return status.HTTP_201_CREATED if created else status.HTTP_200_OK


_RECEIPTS = {201: serializers.ReceiptSerializer, 200: serializers.ReceiptSerializer, 409: _TAKEN}


class _InspectingViewSet(viewsets.GenericViewSet):
    def _judged(self, request: Request) -> Response:
        subject, sent = self.get_object(), _valid(self.serializer_class, request)
        with _refusals():
            draft = judge(
                subject, sent["readings"], corrects=sent.get("corrects"), nonconformance=sent.get("nonconformance")
            )
        if not draft.nonconformance:
            return Response(draft.answer)
        unread = still_to_read(draft.nonconformance, draft.readings)
        return Response(draft.answer | {"still_to_read": [each._asdict() for each in unread]})

    def _recorded(self, request: Request) -> Response:
        actor, subject, sent = actor_of(request), self.get_object(), _valid(self.serializer_class, request)
        signer = sent.pop("inspector", actor.username)
        if signer.casefold() != actor.username.casefold():
            raise PermissionDenied(_("This inspection was signed by %s, who must sign in to send it.") % signer[:60])
        with _refusals():
            inspection, created = record_inspection(actor, subject, **sent)
        return Response(serializers.ReceiptSerializer(inspection).data, _stored(created))


class RunInspectionViewSet(_InspectingViewSet):
    queryset = Run.objects.all()
    serializer_class = serializers.SubmissionSerializer
    abilities = {"verdict": Ability.VIEW, "inspections": Ability.INSPECT}

    @extend_schema(responses=serializers.AnswerSerializer)
    @action(detail=True, methods=["post"])
    def verdict(self, request: Request, pk: str) -> Response:
        """Judges readings and stores nothing."""
        return self._judged(request)

    @extend_schema(responses=_RECEIPTS)
    @action(detail=True, methods=["post"])
    def inspections(self, request: Request, pk: str) -> Response:
        """Judges and stores a signed inspection. 200 if this very one had arrived already."""
        return self._recorded(request)


class SiteInspectionViewSet(_InspectingViewSet):
    queryset = Revision.objects.all()
    serializer_class = serializers.SiteSubmissionSerializer
    abilities = {"site_verdict": Ability.VIEW, "site_inspections": Ability.INSPECT}

    @extend_schema(responses=serializers.SpotSerializer(many=True))
    @action(detail=True, url_path="site-limits", pagination_class=None, filter_backends=[])
    def site_limits(self, request: Request, pk: str) -> Response:
        """Where an installed truss of this revision is measured, and the limit at each place."""
        return Response(serializers.SpotSerializer(spots_of(result_of(self.get_object().design)), many=True).data)

    @extend_schema(responses=serializers.AnswerSerializer)
    @action(detail=True, methods=["post"], url_path="site-verdict")
    def site_verdict(self, request: Request, pk: str) -> Response:
        """Judges an installed truss's readings and stores nothing."""
        return self._judged(request)

    @extend_schema(responses=_RECEIPTS)
    @action(detail=True, methods=["post"], url_path="site-inspections")
    def site_inspections(self, request: Request, pk: str) -> Response:
        """Judges and stores a signed site inspection. 200 if this very one had arrived already."""
        return self._recorded(request)


class _PlaceFilter(filters.FilterSet):
    site = filters.BooleanFilter("run", "isnull", label="Those on site, which a list otherwise leaves out")
    job = extend_schema_field(OpenApiTypes.INT)(filters.ModelChoiceFilter(queryset=Job.objects.all(), method="of_job"))

    def of_job(self, rows: QuerySet[Any], name: str, job: Job) -> QuerySet[Any]:
        return rows.filter(Q(run__revision__truss__job=job) | Q(installed__truss__job=job))

    def filter_queryset(self, queryset: QuerySet[Any]) -> QuerySet[Any]:
        # A program that lists the plant's records relies on each having a run.
        asked = self.form.cleaned_data
        is_list = self.request and self.request.parser_context["view"].action == "list"
        if is_list and asked["site"] is None and not asked.get("nonconformance"):
            queryset = queryset.filter(installed=None)
        return super().filter_queryset(queryset)


class InspectionFilter(_PlaceFilter):
    date = filters.DateFilter("signed_at", "date")
    current = filters.BooleanFilter("correction", "isnull", label="Has not been corrected")

    class Meta:
        model = Inspection
        fields = ["run", "verdict", "nonconformance"]


class NonConformanceFilter(_PlaceFilter):
    class Meta:
        model = NonConformance
        fields = ["run", "state"]


class InspectionViewSet(viewsets.ReadOnlyModelViewSet):
    """Signed inspections, which never change."""

    queryset = Inspection.objects.select_related(
        "inspector", "correction", "run__revision", "installed"
    ).prefetch_related(Prefetch("photos", Photo.objects.defer("jpeg")))
    serializer_class = serializers.InspectionSerializer
    filterset_class = InspectionFilter
    abilities = {"add_photo": Ability.INSPECT}

    @extend_schema(parameters=[_PHOTO_ID], responses={(200, "image/jpeg"): OpenApiTypes.BINARY})
    @action(
        detail=True,
        url_path=f"photos/(?P<photo_id>{UUID})",
        parser_classes=[parsers.MultiPartParser],
        content_negotiation_class=AnyAccept,
    )
    def photo(self, request: Request, pk: str, photo_id: str) -> HttpResponse:
        """A photo, as a JPEG."""
        return photo_response(get_object_or_404(Photo, inspection=self.get_object(), pk=photo_id))

    @extend_schema(
        parameters=[_PHOTO_ID],
        request=serializers.PhotoUploadSerializer,
        responses={201: serializers.PhotoSerializer, 200: serializers.PhotoSerializer, 409: _TAKEN},
    )
    @photo.mapping.put
    def add_photo(self, request: Request, pk: str, photo_id: str) -> Response:
        """Adds a photo to the sender's own inspection. 200 if this very one had arrived already."""
        inspection, sent = self.get_object(), _valid(serializers.PhotoUploadSerializer, request)
        content = sent.pop("file").read(LARGEST_FILE + 1)
        with _refusals():
            photo, created = add_photo(actor_of(request), inspection, content, id=uuid.UUID(photo_id), **sent)
        return Response(serializers.PhotoSerializer(photo).data, _stored(created))


class NonConformanceViewSet(viewsets.ReadOnlyModelViewSet):
    """Each failed truss. In the plant, its run is on hold until it is closed."""

    queryset = NonConformance.objects.select_related("run__revision", "installed").prefetch_related(
        "decisions__designer"
    )
    filterset_class = NonConformanceFilter

    def get_serializer_class(self) -> Any:
        return (
            serializers.NonConformanceSerializer
            if self.action == "list"
            else serializers.NonConformanceDetailSerializer
        )

    @extend_schema(request=serializers.NewDecisionSerializer, responses={201: serializers.DecisionSerializer})
    @action(detail=True, methods=["post"])
    def decisions(self, request: Request, pk: str) -> Response:
        """Records what is to be done. Accepting as built also closes the non-conformance."""
        decision = decide(actor_of(request), self.get_object(), **_valid(serializers.NewDecisionSerializer, request))
        return Response(serializers.DecisionSerializer(decision).data, status.HTTP_201_CREATED)
