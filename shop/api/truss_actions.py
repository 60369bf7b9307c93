"""A truss's copies, its history, and the answer to the second of two people who edit it."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import ObjectField, StrictSerializer, engine_errors
from design.models import State

from ..models.history import Cause
from ..services.conflicts import EditConflictError
from ..services.history import entries_of, snapshots_of
from ..services.variants import duplicate_truss, mirror_truss, restore_truss
from ..views.access import actor_of
from .serializers import TrussSerializer, VersionField


def valid(serializer: type[serializers.Serializer], data: Any) -> dict[str, Any]:
    body = serializer(data=data)
    body.is_valid(raise_exception=True)
    return dict(body.validated_data)


class BasedOnSerializer(StrictSerializer):
    based_on = VersionField()


class RestoreSerializer(BasedOnSerializer):
    to = serializers.IntegerField(min_value=1, max_value=2**31 - 1, help_text="The version to go back to.")


class DuplicateSerializer(StrictSerializer):
    mark = serializers.CharField(required=False, help_text="By default, the next that is free.")
    quantity = serializers.IntegerField(required=False)
    mirror = serializers.BooleanField(default=False)


class ConflictSerializer(serializers.Serializer):
    detail = serializers.CharField(source="message")
    changed_by = serializers.CharField(source="by.username", allow_null=True)
    changed_at = serializers.DateTimeField(source="at")
    truss = TrussSerializer(help_text="As it is stored.")


class DifferenceSerializer(serializers.Serializer):
    what = serializers.CharField(source="label")
    before = serializers.CharField()
    after = serializers.CharField()


class HistoryEntrySerializer(serializers.Serializer):
    version = serializers.IntegerField(source="snapshot.version")
    at = serializers.DateTimeField(source="snapshot.at")
    actor = serializers.CharField(source="snapshot.actor.username", allow_null=True)
    cause = serializers.ChoiceField(Cause.choices, source="snapshot.cause")
    mark = serializers.CharField(source="snapshot.mark")
    quantity = serializers.IntegerField(source="snapshot.quantity")
    definition = ObjectField(source="snapshot.definition")
    design = serializers.IntegerField(source="snapshot.design_id")
    state = serializers.ChoiceField(State.choices, source="snapshot.design.state")
    changes = DifferenceSerializer(many=True, help_text="To the input, in words.")
    effects = DifferenceSerializer(many=True, help_text="On the results, in words.")
    releases = serializers.ListField(child=serializers.IntegerField(), help_text="Numbers of revisions.")


_ANSWERS = {200: TrussSerializer, 409: ConflictSerializer}
may_conflict = extend_schema(responses=_ANSWERS)


class ReportsConflicts(viewsets.GenericViewSet):
    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, EditConflictError):
            return Response(ConflictSerializer(exc).data, status.HTTP_409_CONFLICT)
        return super().handle_exception(exc)


class TrussActions(ReportsConflicts):
    @extend_schema(request=DuplicateSerializer, responses={201: TrussSerializer})
    @action(detail=True, methods=["post"])
    def duplicate(self, request: Request, pk: str) -> Response:
        """A copy in the same job. It carries what the original does, and hangs nowhere."""
        with engine_errors("definition"):
            copy = duplicate_truss(actor_of(request), self.get_object(), **valid(DuplicateSerializer, request.data))
        return Response(TrussSerializer(copy).data, status.HTTP_201_CREATED)

    @extend_schema(request=BasedOnSerializer, responses=_ANSWERS)
    @action(detail=True, methods=["post"])
    def mirror(self, request: Request, pk: str) -> Response:
        """Turns the truss end for end, with what it carries."""
        version = valid(BasedOnSerializer, request.data).get("based_on")
        with engine_errors("definition"):
            return Response(TrussSerializer(mirror_truss(actor_of(request), self.get_object(), version=version)).data)

    @extend_schema(request=RestoreSerializer, responses=_ANSWERS)
    @action(detail=True, methods=["post"])
    def restore(self, request: Request, pk: str) -> Response:
        """Makes a new version with an earlier one's mark, quantity and definition."""
        body = valid(RestoreSerializer, request.data)
        with engine_errors("definition"):
            truss = restore_truss(actor_of(request), self.get_object(), body["to"], version=body.get("based_on"))
        return Response(TrussSerializer(truss).data)

    @extend_schema(responses=HistoryEntrySerializer(many=True))
    @action(detail=True, filter_backends=[])
    def history(self, request: Request, pk: str) -> Response:
        """Each change, the latest first, in the caller's own units."""
        truss = self.get_object()
        shown = self.paginate_queryset(snapshots_of(truss)) or []
        entries = entries_of(truss, shown, imperial=actor_of(request).imperial)
        return self.get_paginated_response(HistoryEntrySerializer(entries, many=True).data)
