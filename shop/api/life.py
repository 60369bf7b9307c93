"""The steps of a job's life, as actions on the job."""

from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import StrictSerializer

from ..models import Ability, Revision, Shift, Table
from ..services import life, life_floor
from ..services.life_approvals import approvals_of
from ..services.life_orders import accept_quote, make_quote
from ..services.life_reviews import send_for_review
from ..services.life_tallies import tallies_of
from ..services.releases import trusses_of
from ..views.access import actor_of
from .fields import RecordField
from .job_actions import MOST_AT_ONCE
from .life_records import FloorEntrySerializer, ReviewSerializer
from .serializers import JobSerializer
from .truss_actions import valid

ABILITIES = {
    **dict.fromkeys(("accept", "dates", "cancel", "reopen", "close"), Ability.RELEASE),
    **dict.fromkeys(("cut", "build", "ship"), Ability.RECORD_RUNS),
}
_MARKED = {201: FloorEntrySerializer, 200: FloorEntrySerializer}


class JobPlanSerializer(StrictSerializer):
    due = serializers.DateField(required=False, allow_null=True)
    table = RecordField(queryset=Table.objects.all(), required=False, allow_null=True)
    build_on = serializers.DateField(required=False, allow_null=True)


class CancelSerializer(StrictSerializer):
    reason = serializers.CharField(max_length=200)


class CountSerializer(StrictSerializer):
    revision = RecordField(queryset=Revision.objects.all())
    count = serializers.IntegerField(min_value=1, max_value=9999)


class CutSerializer(StrictSerializer):
    counts = serializers.ListField(child=CountSerializer(), min_length=1, max_length=MOST_AT_ONCE)
    key = serializers.CharField(
        required=False, max_length=64, help_text="Any text. Sent again, it changes nothing and the answer is 200."
    )

    def validate_counts(self, rows: list[dict[str, Any]]) -> dict[Revision, int]:
        counts = {row["revision"]: row["count"] for row in rows}
        if len(counts) < len(rows):
            raise serializers.ValidationError("names a revision twice")
        return counts


class BuildSerializer(CutSerializer):
    table = RecordField(queryset=Table.objects.all())
    shift = RecordField(queryset=Shift.objects.all())


class ShipSerializer(CutSerializer):
    note = serializers.CharField(required=False, allow_blank=True, max_length=200)


class TrussProgressSerializer(serializers.Serializer):
    truss = serializers.IntegerField(source="truss.pk")
    mark = serializers.CharField(source="truss.mark")
    revision = serializers.IntegerField(source="revision.pk", allow_null=True, help_text="Its latest.")
    ordered = serializers.IntegerField()
    cut = serializers.IntegerField()
    built = serializers.IntegerField()
    shipped = serializers.IntegerField()
    held = serializers.IntegerField(help_text="In the yard, on QC hold.")


class JobProgressSerializer(serializers.Serializer):
    review_required = serializers.BooleanField()
    unapproved = serializers.ListField(child=serializers.IntegerField(), help_text="What a review would now hold.")
    trusses = TrussProgressSerializer(many=True)


class LifeActions(viewsets.GenericViewSet):
    def _moved(self, step: Callable[..., Any], **details: Any) -> Response:
        return Response(JobSerializer(step(actor_of(self.request), self.get_object(), **details)).data)

    def _marked(self, mark: Callable[..., life_floor.Marked], body: Any) -> Response:
        entry, created = mark(actor_of(self.request), self.get_object(), **valid(body, self.request.data))
        return Response(FloorEntrySerializer(entry).data, status.HTTP_201_CREATED if created else status.HTTP_200_OK)

    @extend_schema(request=None, responses=JobSerializer)
    @action(detail=True, methods=["post"])
    def accept(self, request: Request, pk: str) -> Response:
        """Takes the order for a quote."""
        return self._moved(accept_quote)

    @extend_schema(request=None, responses=JobSerializer)
    @action(detail=True, methods=["post"], url_path="make-quote")
    def make_quote(self, request: Request, pk: str) -> Response:
        """Turns a job that is in design back into a quote."""
        return self._moved(make_quote)

    @extend_schema(request=JobPlanSerializer, responses=JobSerializer)
    @action(detail=True, methods=["post"])
    def dates(self, request: Request, pk: str) -> Response:
        """Sets when the job is due, and the table and day that build it. What is left out stays."""
        return self._moved(life.plan_job, **valid(JobPlanSerializer, request.data))

    @extend_schema(request=CancelSerializer, responses=JobSerializer)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stops all work on the job, and deletes nothing."""
        return self._moved(life.cancel_job, **valid(CancelSerializer, request.data))

    @extend_schema(request=None, responses=JobSerializer)
    @action(detail=True, methods=["post"])
    def reopen(self, request: Request, pk: str) -> Response:
        """Opens a cancelled or shipped job again."""
        return self._moved(life.reopen_job)

    @extend_schema(request=None, responses=JobSerializer)
    @action(detail=True, methods=["post"])
    def close(self, request: Request, pk: str) -> Response:
        """Marks as shipped a job that has nothing left to ship. The last shipment does this by itself."""
        return self._moved(life.close_job)

    @extend_schema(request=None, responses={201: ReviewSerializer})
    @action(detail=True, methods=["post"], url_path="send-for-review")
    def send_for_review(self, request: Request, pk: str) -> Response:
        """Records that each truss which is neither approved nor released goes to the engineer."""
        review = send_for_review(actor_of(request), self.get_object())
        return Response(ReviewSerializer(review).data, status.HTTP_201_CREATED)

    @extend_schema(request=CutSerializer, responses=_MARKED)
    @action(detail=True, methods=["post"])
    def cut(self, request: Request, pk: str) -> Response:
        """Marks trusses as cut."""
        return self._marked(life_floor.mark_cut, CutSerializer)

    @extend_schema(request=BuildSerializer, responses=_MARKED)
    @action(detail=True, methods=["post"])
    def build(self, request: Request, pk: str) -> Response:
        """Marks trusses as built today, which records their runs."""
        return self._marked(life_floor.mark_built, BuildSerializer)

    @extend_schema(request=ShipSerializer, responses=_MARKED)
    @action(detail=True, methods=["post"])
    def ship(self, request: Request, pk: str) -> Response:
        """Ships one load, from the oldest runs that are not on hold."""
        return self._marked(life_floor.ship, ShipSerializer)

    @extend_schema(responses=JobProgressSerializer)
    @action(detail=True)
    def progress(self, request: Request, pk: str) -> Response:
        """What awaits the engineer, and how many of each truss are cut, built and shipped."""
        job = self.get_object()
        approvals = approvals_of(job, trusses_of(job))
        unapproved = [truss.pk for truss in approvals.unapproved]
        progress = {"review_required": approvals.required, "unapproved": unapproved, "trusses": tallies_of(job)}
        return Response(JobProgressSerializer(progress).data)
