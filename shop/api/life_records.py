"""What a job's steps leave behind: reviews, the floor's entries, shipments and the history."""

from django.db.models import Prefetch
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, parsers, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import ObjectField, StrictSerializer
from design.api.views import AnyAccept

from ..models import Ability, AuditEntry
from ..models.life import FloorEntry, Shipment, ShipmentLine
from ..models.reviews import Review, ReviewedTruss, SealedFile
from ..services import life_reviews
from ..services.life_floor import undo_entry
from ..views.access import actor_of
from ..views.life_reviews import sealed_response
from .paging import ShortPages
from .truss_actions import valid


class ReviewedTrussSerializer(serializers.ModelSerializer):
    title_block = ObjectField()

    class Meta:
        model = ReviewedTruss
        fields = ["truss", "design", "revision_number", "title_block"]


class SealedFileSerializer(serializers.ModelSerializer):
    class Meta:
        model = SealedFile
        fields = ["name", "size", "sha256"]


class ReviewSerializer(serializers.ModelSerializer):
    sent_by = serializers.CharField(source="sent_by.username")
    entered_by = serializers.CharField(source="entered_by.username", allow_null=True)
    trusses = ReviewedTrussSerializer(many=True)
    sealed = SealedFileSerializer(allow_null=True)

    class Meta:
        model = Review
        fields = [
            *("id", "job", "number", "sent_by", "sent_at", "trusses"),
            *("outcome", "engineer", "licence", "remarks", "entered_by", "entered_at", "sealed"),
        ]


class ApprovalSerializer(StrictSerializer):
    engineer = serializers.CharField(max_length=100)
    licence = serializers.CharField(max_length=60)
    file = serializers.FileField(help_text=f"The sealed PDF, up to {life_reviews.LARGEST_SEALED_MB} MB.")
    remarks = serializers.CharField(required=False, allow_blank=True, max_length=4000)


class SendBackSerializer(StrictSerializer):
    remarks = serializers.CharField(max_length=4000)
    engineer = serializers.CharField(required=False, allow_blank=True, max_length=100)


class ReviewViewSet(viewsets.ReadOnlyModelViewSet):
    """What went to the engineer, and their answer. A job's `send-for-review` makes one."""

    queryset = (
        Review.objects.select_related("sent_by", "entered_by", "sealed")
        .defer("sealed__content")
        .prefetch_related("trusses")
    )
    serializer_class = ReviewSerializer
    pagination_class = ShortPages
    filterset_fields = ["job", "outcome"]
    abilities = {"approve": Ability.RELEASE, "withdraw": Ability.RELEASE}

    @extend_schema(request=ApprovalSerializer)
    @action(detail=True, methods=["post"], parser_classes=[parsers.MultiPartParser])
    def approve(self, request: Request, pk: str) -> Response:
        """Records the approval of what was sent, and keeps the sealed PDF."""
        review, body = self.get_object(), valid(ApprovalSerializer, request.data)
        return Response(ReviewSerializer(life_reviews.approve_review(actor_of(request), review, **body)).data)

    @extend_schema(request=SendBackSerializer)
    @action(detail=True, methods=["post"], url_path="send-back", url_name="return")
    def send_back(self, request: Request, pk: str) -> Response:
        """Records that the engineer wants changes."""
        review, body = self.get_object(), valid(SendBackSerializer, request.data)
        return Response(ReviewSerializer(life_reviews.return_review(actor_of(request), review, **body)).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        """Calls it back unanswered."""
        return Response(ReviewSerializer(life_reviews.withdraw_review(actor_of(request), self.get_object())).data)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=AnyAccept)
    def sealed(self, request: Request, pk: str) -> HttpResponse:
        """The sealed PDF, byte for byte."""
        return sealed_response(self.get_object())


class FloorEntrySerializer(serializers.ModelSerializer):
    by = serializers.CharField(source="by.username")
    shipment = serializers.IntegerField(source="shipment.pk", allow_null=True)

    class Meta:
        model = FloorEntry
        fields = ["id", "job", "step", "key", "summary", "runs", "shipment", "by", "at", "undone_at"]


class FloorEntryViewSet(viewsets.ReadOnlyModelViewSet):
    """Each marking of trusses as cut, built or shipped. A job's `cut`, `build` and `ship` make them."""

    queryset = FloorEntry.objects.select_related("by", "shipment").prefetch_related("runs")
    serializer_class = FloorEntrySerializer
    filterset_fields = ["job", "step"]
    abilities = {"undo": Ability.RECORD_RUNS}

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, pk: str) -> Response:
        """Takes back a mistake: one's own for 12 hours, and any for a manager."""
        return Response(FloorEntrySerializer(undo_entry(actor_of(request), self.get_object())).data)


class ShipmentLineSerializer(serializers.ModelSerializer):
    revision = serializers.IntegerField(source="run.revision_id")
    mark = serializers.CharField(source="run.revision.mark")
    on_hold = serializers.BooleanField(source="run.on_hold", help_text="Its run was put on hold after it left.")

    class Meta:
        model = ShipmentLine
        fields = ["run", "revision", "mark", "count", "on_hold"]


class ShipmentSerializer(serializers.ModelSerializer):
    shipped_by = serializers.CharField(source="shipped_by.username")
    lines = ShipmentLineSerializer(many=True)

    class Meta:
        model = Shipment
        fields = ["id", "job", "number", "date", "note", "shipped_by", "entry", "lines"]


class ShipmentViewSet(viewsets.ReadOnlyModelViewSet):
    """The loads that have left."""

    # Joined, since SQLite refuses the query that prefetches a foreign key of over 1,000 rows.
    queryset = Shipment.objects.select_related("shipped_by").prefetch_related(
        Prefetch("lines", ShipmentLine.objects.select_related("run__revision")), "lines__run__holds"
    )
    serializer_class = ShipmentSerializer
    pagination_class = ShortPages
    filterset_fields = {"job": ["exact"], "date": ["exact", "gte", "lte"]}


class JobEventSerializer(serializers.ModelSerializer):
    actor = serializers.CharField(source="actor.username")
    action = serializers.CharField()
    text = serializers.CharField(source="__str__")
    changes = ObjectField()

    class Meta:
        model = AuditEntry
        fields = ["id", "job", "at", "actor", "action", "subject", "text", "changes"]


class JobHistoryViewSet(mixins.ListModelMixin, viewsets.GenericViewSet):
    """Each step of each job, with who and when, the latest first."""

    queryset = AuditEntry.objects.exclude(job=None).select_related("actor")
    serializer_class = JobEventSerializer
    filterset_fields = ["job", "action"]
