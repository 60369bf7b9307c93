from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from design.api.protocol import ObjectField, StrictSerializer, engine_errors
from design.api.views import AnyAccept, drawing_schema, wants_imperial

from ..models import Job
from ..models.layout import Block
from ..services import layout
from ..services.layout_changes import propose
from ..services.layout_plans import levels_of
from ..views.access import actor_of
from ..views.layout import plan_response
from .fields import RecordField


class BlockSerializer(StrictSerializer, serializers.ModelSerializer):
    serializer_related_field = RecordField

    definition = ObjectField(help_text="The size, ends and place of a roof or floor.")
    trusses = serializers.SerializerMethodField(help_text="The id of each truss of the set, by its part in it.")
    version = serializers.IntegerField(
        required=False, help_text="If sent, the change is refused when it is not current."
    )
    replace = serializers.BooleanField(
        write_only=True, required=False, help_text="Agrees to replace hand edits and to change released trusses."
    )
    discard_edits = serializers.BooleanField(write_only=True, required=False, help_text="Keeps no hand edit.")

    class Meta:
        model = Block
        fields = ["id", "job", "name", "definition", "trusses", "version", "replace", "discard_edits"]
        extra_kwargs = {"name": {"required": False}}

    @extend_schema_field(serializers.DictField(child=serializers.IntegerField()))
    def get_trusses(self, block: Block) -> dict[str, int]:
        return {part.key: part.truss_id for part in block.parts.all()}

    def validate_job(self, job: Job) -> Job:
        if isinstance(self.instance, Block) and job.pk != self.instance.job_id:
            raise serializers.ValidationError("a block cannot move to another job")
        return job


class BlockTrialSerializer(StrictSerializer):
    job = RecordField(queryset=Job.objects.all())
    definition = ObjectField()
    block = RecordField(queryset=Block.objects.all(), required=False, help_text="The block that it would replace.")


class ProposedTrussSerializer(serializers.Serializer):
    key = serializers.CharField()
    mark = serializers.CharField()
    quantity = serializers.IntegerField()
    definition = ObjectField()


class BlockProposalSerializer(serializers.Serializer):
    trusses = ProposedTrussSerializer(many=True, source="steps")
    losses = serializers.ListField(child=serializers.CharField(), help_text="What `replace` would agree to.")


class BlockViewSet(viewsets.ModelViewSet):
    """Saving a block lays out its set of trusses and queues their designs. Removing it removes them."""

    queryset = Block.objects.prefetch_related("parts")
    serializer_class = BlockSerializer
    filterset_fields = ["job"]

    def perform_create(self, serializer: Any) -> None:
        details = {
            key: value for key, value in serializer.validated_data.items() if key in ("job", "name", "definition")
        }
        with engine_errors("definition"):
            serializer.instance = layout.add_block(actor_of(self.request), **details)

    def perform_update(self, serializer: Any) -> None:
        details = {key: value for key, value in serializer.validated_data.items() if key != "job"}
        with engine_errors("definition"):
            try:
                serializer.instance = layout.change_block(actor_of(self.request), serializer.instance, **details)
            except layout.LossesError as error:
                raise serializers.ValidationError({"replace": error.messages}) from None

    def perform_destroy(self, instance: Block) -> None:
        layout.remove_block(actor_of(self.request), instance)

    @extend_schema(request=BlockTrialSerializer, responses=BlockProposalSerializer)
    @action(detail=False, methods=["post"])
    def preview(self, request: Request) -> Response:
        """The set that a block would give in a job. Nothing is saved."""
        trial = BlockTrialSerializer(data=request.data)
        trial.is_valid(raise_exception=True)
        job = trial.validated_data["job"]
        block = trial.validated_data.get("block") or Block(job=job)
        if block.job_id != job.pk:
            raise serializers.ValidationError({"block": ["belongs to another job"]})
        with engine_errors("definition"):
            return Response(BlockProposalSerializer(propose(block, trial.validated_data["definition"])).data)


class PlanView(APIView):
    @extend_schema(responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, pk: int) -> Response:
        """Each placement plan's trusses, as outlines in mm on the job's axes."""
        plans = [
            {
                "title": level.title,
                "warnings": level.warnings,
                "trusses": [
                    {"mark": each.marked.mark, "block": block.name, "role": each.role, "outline": each.outline}
                    for block in level.plan.blocks
                    for each in block.trusses
                ],
            }
            for level in levels_of(get_object_or_404(Job, pk=pk))
        ]
        return Response({"plans": plans})


class PlanDrawingView(APIView):
    content_negotiation_class = AnyAccept

    @drawing_schema
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The placement plans, with the loads on their hangers."""
        return plan_response(get_object_or_404(Job, pk=pk), imperial=wants_imperial(request))
