from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from ..models import Ability
from ..services.health import health


class HealthPartSerializer(serializers.Serializer):
    key = serializers.CharField()
    name = serializers.CharField()
    ok = serializers.BooleanField()
    detail = serializers.CharField()


class RunningProcessSerializer(serializers.Serializer):
    role = serializers.CharField(help_text="`web`, `design`, `print` or `sweeper`.")
    host = serializers.CharField()
    pid = serializers.IntegerField()
    slots = serializers.IntegerField(help_text="How many things it does at once.")
    software = serializers.CharField()
    same_version = serializers.BooleanField(help_text="As the web server that answered.")
    seen_at = serializers.DateTimeField()


class WaitingDesignSerializer(serializers.Serializer):
    count = serializers.IntegerField(help_text="Of all the designs that wait for a worker.")
    design = serializers.IntegerField()
    since = serializers.DateTimeField()
    truss = serializers.IntegerField(source="truss.pk", allow_null=True)


class HealthSerializer(serializers.Serializer):
    ok = serializers.BooleanField()
    parts = HealthPartSerializer(many=True)
    processes = RunningProcessSerializer(many=True)
    oldest_waiting = WaitingDesignSerializer(allow_null=True)


class HealthViewSet(viewsets.ViewSet):
    serializer_class = HealthSerializer
    abilities = {"retrieve": Ability.MANAGE_PLANT}

    def retrieve(self, request: Request) -> Response:
        """Managers. The database, the broker, the workers, the sweeper and the oldest waiting design."""
        return Response(HealthSerializer(health()).data)
