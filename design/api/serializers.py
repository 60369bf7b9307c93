from rest_framework import serializers

from ..models import Design
from .protocol import ObjectField, StrictSerializer


class ProblemSerializer(serializers.Serializer):
    field = serializers.CharField()
    text = serializers.CharField()


class DesignSerializer(serializers.ModelSerializer):
    input = ObjectField(read_only=True, help_text="The truss file, in plain mm, N and kPa.")
    problems = ProblemSerializer(many=True, read_only=True)

    class Meta:
        model = Design
        fields = ["id", "key", "state", "problems", "input", "software", "created_at", "finished_at"]
        read_only_fields = fields


class DrawingOptionsSerializer(StrictSerializer):
    units = serializers.ChoiceField(["metric", "imperial"], default="metric")
