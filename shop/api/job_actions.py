"""What is done to a job's trusses together."""

from typing import Any

from django.db.models import prefetch_related_objects
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import ObjectField, StrictSerializer, engine_errors

from ..models import Customer, Job, Truss
from ..models.hangings import Chord, End
from ..services.connections import connections_of
from ..services.copies import copy_job
from ..services.many import change_trusses, remove_trusses
from ..views.access import actor_of
from .fields import RecordField
from .serializers import JobSerializer, TrussSerializer
from .truss_actions import valid

MOST_AT_ONCE = 2000


class JobCopySerializer(StrictSerializer):
    name = serializers.CharField(required=False)
    customer = RecordField(queryset=Customer.objects.all(), required=False, allow_null=True)
    address = serializers.CharField(required=False, allow_blank=True)
    reference = serializers.CharField(required=False, allow_blank=True)
    loads = ObjectField(required=False)


class SelectionSerializer(StrictSerializer):
    trusses = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**63 - 1), min_length=1, max_length=MOST_AT_ONCE
    )


class ChangeManySerializer(SelectionSerializer):
    quantity = serializers.IntegerField(required=False, min_value=1, max_value=9999)
    is_girder = serializers.BooleanField(required=False)
    patch = ObjectField(required=False, help_text="Laid over each definition; null takes a key out (RFC 7396).")


class ConnectionSerializer(serializers.Serializer):
    truss = serializers.IntegerField(source="truss.pk")
    mark = serializers.CharField(source="truss.mark")
    girder = serializers.IntegerField(source="girder.pk")
    girder_mark = serializers.CharField(source="girder.mark")
    bearing = serializers.ChoiceField(End.choices)
    chord = serializers.ChoiceField(Chord.choices)
    places = serializers.ListField(child=serializers.FloatField(), help_text="mm along the girder.")
    count = serializers.IntegerField(help_text="The places times the girder's quantity.")
    down = serializers.FloatField(allow_null=True, help_text="Factored, N. Null until the truss passes.")
    uplift = serializers.FloatField(allow_null=True)
    horizontal = serializers.FloatField(allow_null=True)
    seat = serializers.FloatField(allow_null=True, help_text="The bearing width that the truss is designed on, mm.")


class JobActions(viewsets.GenericViewSet):
    @extend_schema(request=JobCopySerializer, responses={201: JobSerializer})
    @action(detail=True, methods=["post"])
    def copy(self, request: Request, pk: str) -> Response:
        """A new job with this one's loads, trusses, hangings and blocks."""
        with engine_errors():
            copy = copy_job(actor_of(request), self.get_object(), **valid(JobCopySerializer, request.data))
        return Response(JobSerializer(copy).data, status.HTTP_201_CREATED)

    @extend_schema(responses=ConnectionSerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def connections(self, request: Request, pk: str) -> Response:
        """The factored load on each hanger."""
        return Response(ConnectionSerializer(connections_of(self.get_object()), many=True).data)

    @extend_schema(request=ChangeManySerializer, responses=TrussSerializer(many=True))
    @action(detail=True, methods=["post"], url_path="change-trusses", pagination_class=None, filter_backends=[])
    def change_trusses(self, request: Request, pk: str) -> Response:
        """Changes all of these trusses, or none. With nothing to change, designs each again if need be."""
        job, body = self.get_object(), valid(ChangeManySerializer, request.data)
        changed = change_trusses(actor_of(request), job, _selected(job, body.pop("trusses")), **body)
        prefetch_related_objects(changed, "revisions")
        return Response(TrussSerializer(changed, many=True).data)

    @extend_schema(request=SelectionSerializer, responses={204: None})
    @action(detail=True, methods=["post"], url_path="remove-trusses")
    def remove_trusses(self, request: Request, pk: str) -> Response:
        """Removes all of these trusses, or none."""
        job, body = self.get_object(), valid(SelectionSerializer, request.data)
        remove_trusses(actor_of(request), job, _selected(job, body["trusses"]))
        return Response(status=status.HTTP_204_NO_CONTENT)


def _selected(job: Job, ids: Any) -> list[Truss]:
    found = job.trusses.in_bulk(ids)
    if strangers := [str(pk) for pk in ids if pk not in found]:
        raise serializers.ValidationError({"trusses": [f"not in this job: {', '.join(strangers[:10])}"]})
    return list(found.values())
