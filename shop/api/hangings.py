from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import StrictSerializer

from ..models import Job, Truss
from ..models.hangings import Chord, End, Hanging
from ..services.hanging_rules import MOST_HANGINGS
from ..services.trusses import hang, unhang
from ..views.access import actor_of
from .fields import RecordField
from .truss_actions import valid


class HangingSerializer(serializers.ModelSerializer):
    class Meta:
        model = Hanging
        fields = ["id", "truss", "girder", "bearing", "at", "chord"]


class HangingsSerializer(serializers.Serializer):
    hangings = HangingSerializer(many=True)


class HangSerializer(StrictSerializer):
    truss = RecordField(queryset=Truss.objects.all())
    girder = RecordField(queryset=Truss.objects.all())
    bearing = serializers.ChoiceField(End.choices, help_text="The end of the truss that hangs.")
    at = serializers.ListField(
        child=serializers.FloatField(), max_length=MOST_HANGINGS, help_text="Each place, in mm along the girder."
    )
    chord = serializers.ChoiceField(
        Chord.choices,
        default="",
        allow_blank=True,
        help_text="The girder's. By default, the one that the truss bears by.",
    )


class HangingFilter(filters.FilterSet):
    job = filters.ModelChoiceFilter("girder__job", queryset=Job.objects.all())

    class Meta:
        model = Hanging
        fields = ["truss", "girder"]


class HangingViewSet(mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet):
    """Where trusses hang on girders. A change sends the girder back to be designed."""

    queryset = Hanging.objects.order_by("pk")
    serializer_class = HangingSerializer
    filterset_class = HangingFilter

    @extend_schema(request=HangSerializer, responses={201: HangingsSerializer})
    def create(self, request: Request) -> Response:
        """Hangs one end of a truss at one or more places."""
        hangings = hang(actor_of(request), **valid(HangSerializer, request.data))
        return Response(HangingsSerializer({"hangings": hangings}).data, status.HTTP_201_CREATED)

    def perform_destroy(self, instance: Hanging) -> None:
        unhang(actor_of(self.request), instance.girder.job, [instance])
