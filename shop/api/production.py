from typing import Any

from django.http import HttpResponse
from django_filters import rest_framework as filters
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request

from design.api.views import AnyAccept, drawing_schema, wants_imperial

from ..models import Ability, Job, Revision, Run
from ..services.runs import remove_run, start_run
from ..views.access import actor_of
from ..views.drawings import revision_drawing, revision_shop_drawing
from .serializers import RevisionSerializer, RunSerializer


class RevisionFilter(filters.FilterSet):
    job = filters.ModelChoiceFilter("truss__job", queryset=Job.objects.all())

    class Meta:
        model = Revision
        fields = ["truss", "code"]


class RevisionViewSet(viewsets.ReadOnlyModelViewSet):
    """Trusses as they were released. A revision never changes."""

    queryset = Revision.objects.select_related("truss", "released_by").prefetch_related("truss__revisions")
    serializer_class = RevisionSerializer
    filterset_class = RevisionFilter

    @drawing_schema
    @action(detail=True, content_negotiation_class=AnyAccept)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The design drawing."""
        return revision_drawing(self.get_object(), imperial=wants_imperial(request))

    @drawing_schema
    @action(detail=True, url_path="shop-pdf", content_negotiation_class=AnyAccept)
    def shop_pdf(self, request: Request, pk: str) -> HttpResponse:
        """The shop drawing, with its QR code and joint templates."""
        return revision_shop_drawing(request, self.get_object(), imperial=wants_imperial(request))


class RunFilter(filters.FilterSet):
    job = filters.ModelChoiceFilter("revision__truss__job", queryset=Job.objects.all())

    class Meta:
        model = Run
        fields = ["date", "revision", "table", "shift"]


class RunViewSet(mixins.CreateModelMixin, mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet):
    """What was built, where and when. A run can be removed until it is inspected."""

    queryset = Run.objects.for_listing()
    serializer_class = RunSerializer
    filterset_class = RunFilter
    abilities = {"create": Ability.RECORD_RUNS, "destroy": Ability.RELEASE}

    def perform_create(self, serializer: Any) -> None:
        serializer.instance = start_run(actor_of(self.request), **serializer.validated_data)

    def perform_destroy(self, instance: Run) -> None:
        remove_run(actor_of(self.request), instance)
