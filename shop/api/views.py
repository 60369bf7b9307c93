from collections.abc import Mapping
from typing import Any

from django.http import HttpResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import engine_errors
from design.api.serializers import DesignSerializer
from design.api.views import AnyAccept, StoredDesignViewSet, drawing_schema, result_schema, wants_imperial
from design.core.preview import preview_truss
from design.downloads import result_response
from design.models import State
from design.services import request_design

from ..models import Ability, Catalogue, Customer, Job, Truss
from ..models.life import Stage
from ..services.customers import add_customer, change_customer, remove_customer
from ..services.jobs import change_job, open_job
from ..services.releases import release_job
from ..services.trusses import add_truss, change_truss, redesign_job, remove_truss
from ..views.access import actor_of
from ..views.drawings import truss_drawing, truss_shop_drawing
from .job_actions import JobActions
from .life import ABILITIES, LifeActions
from .serializers import CustomerSerializer, JobSerializer, RedesignSerializer, RevisionSerializer, TrussSerializer
from .truss_actions import BasedOnSerializer, ConflictSerializer, TrussActions, may_conflict, valid


class CustomerViewSet(viewsets.ModelViewSet):
    """The people and firms that jobs are for. One who has jobs cannot be removed."""

    queryset = Customer.objects.all()
    serializer_class = CustomerSerializer
    filterset_fields = ["name"]

    def perform_create(self, serializer: Any) -> None:
        serializer.instance = add_customer(actor_of(self.request), **serializer.validated_data)

    def perform_update(self, serializer: Any) -> None:
        serializer.instance = change_customer(actor_of(self.request), serializer.instance, **serializer.validated_data)

    def perform_destroy(self, instance: Customer) -> None:
        remove_customer(actor_of(self.request), instance)


class JobFilter(filters.FilterSet):
    stage = filters.MultipleChoiceFilter(choices=Stage.choices, distinct=False)
    due = filters.DateFromToRangeFilter()

    class Meta:
        model = Job
        fields = ["customer", "reference", "table", "build_on"]


class JobViewSet(
    JobActions, LifeActions, mixins.CreateModelMixin, mixins.UpdateModelMixin, viewsets.ReadOnlyModelViewSet
):
    """Changing a job's loads redesigns its trusses."""

    queryset = Job.objects.all()
    serializer_class = JobSerializer
    filterset_class = JobFilter
    abilities = {**ABILITIES, "release": Ability.RELEASE}

    def perform_create(self, serializer: Any) -> None:
        with engine_errors():
            serializer.instance = open_job(actor_of(self.request), **serializer.validated_data)

    def perform_update(self, serializer: Any) -> None:
        with engine_errors():
            serializer.instance = change_job(actor_of(self.request), serializer.instance, **serializer.validated_data)

    @extend_schema(request=None, responses=RevisionSerializer(many=True))
    @action(detail=True, methods=["post"], pagination_class=None, filter_backends=[])
    def release(self, request: Request, pk: str) -> Response:
        """Freezes each new or changed truss, if all pass, and answers with every truss's current revision."""
        revisions = release_job(actor_of(request), self.get_object())
        return Response(RevisionSerializer(revisions, many=True, context=self.get_serializer_context()).data)

    @extend_schema(request=None, responses=RedesignSerializer)
    @action(detail=True, methods=["post"])
    def redesign(self, request: Request, pk: str) -> Response:
        """Queues each unreleased truss that was designed with an older catalogue."""
        queued, refused = redesign_job(actor_of(request), self.get_object())
        causes = [{"truss": truss.pk, "problems": error.problems} for truss, error in refused.items()]
        return Response(RedesignSerializer({"queued": [truss.pk for truss in queued], "refused": causes}).data)


class DesignViewSet(StoredDesignViewSet):
    """Designs never change once they have a result."""

    @extend_schema(request=OpenApiTypes.OBJECT, responses={200: DesignSerializer, 202: DesignSerializer})
    def create(self, request: Request) -> Response:
        """Designs a truss file with the plant's catalogue, outside any job. 202 while it waits; 200 if already done."""
        with engine_errors():
            sent = request.data
            truss_file = Catalogue.current().supply(sent) if isinstance(sent, Mapping) else sent
            design = request_design(truss_file, sketch=preview_truss(truss_file))
        code = status.HTTP_202_ACCEPTED if design.pending else status.HTTP_200_OK
        return Response(DesignSerializer(design).data, code)


class TrussFilter(filters.FilterSet):
    state = filters.ChoiceFilter(choices=State.choices, method="in_state")

    class Meta:
        model = Truss
        fields = ["job", "mark", "is_girder"]

    def in_state(self, trusses: Any, name: str, state: str) -> Any:
        return trusses.filter(design__state__in=[state, State.WAITING] if state == State.QUEUED else [state])


@extend_schema_view(
    update=may_conflict,
    partial_update=may_conflict,
    destroy=extend_schema(parameters=[BasedOnSerializer], responses={204: None, 409: ConflictSerializer}),
)
class TrussViewSet(TrussActions, viewsets.ModelViewSet):
    """Saving a truss queues its design; `state` follows it."""

    queryset = (
        Truss.objects.with_designs()
        .defer("design__geometry")
        .select_related("job__customer")
        .prefetch_related("revisions")
    )
    serializer_class = TrussSerializer
    filterset_class = TrussFilter

    def perform_create(self, serializer: Any) -> None:
        serializer.validated_data.pop("based_on", None)
        with engine_errors("definition"):
            serializer.instance = add_truss(actor_of(self.request), **serializer.validated_data)

    def perform_update(self, serializer: Any) -> None:
        details = {field: value for field, value in serializer.validated_data.items() if field != "job"}
        version = details.pop("based_on", None)
        with engine_errors("definition"):
            serializer.instance = change_truss(actor_of(self.request), serializer.instance, version=version, **details)

    def perform_destroy(self, instance: Truss) -> None:
        asked = {key: value for key, value in self.request.query_params.items() if key == "based_on"}
        remove_truss(actor_of(self.request), instance, version=valid(BasedOnSerializer, asked).get("based_on"))

    @result_schema
    @action(detail=True)
    def result(self, request: Request, pk: str) -> HttpResponse:
        """The result of the truss's current design."""
        truss = self.get_object()
        return result_response(truss.design, name=truss.file_name)

    @drawing_schema
    @action(detail=True, content_negotiation_class=AnyAccept)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The design drawing, with the job in its title block."""
        return truss_drawing(self.get_object(), imperial=wants_imperial(request))

    @drawing_schema
    @action(detail=True, url_path="shop-pdf", content_negotiation_class=AnyAccept)
    def shop_pdf(self, request: Request, pk: str) -> HttpResponse:
        """The shop drawing of the truss as it is now. It has a QR code only if that is what was released."""
        return truss_shop_drawing(request, self.get_object(), imperial=wants_imperial(request))
