from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from design.api.protocol import ObjectField, StrictSerializer, engine_errors

from ..models import Truss
from ..services.editor import check_definition
from ..views.access import actor_of


class QuickCheckAskedSerializer(StrictSerializer):
    definition = ObjectField(help_text="What the truss's definition would be.")
    plates = serializers.BooleanField(default=True, help_text="False checks the lumber alone, which is quicker.")


class QuickCheckSerializer(serializers.Serializer):
    status = serializers.CharField(help_text="pass, fail or incomplete.")
    plies = serializers.IntegerField()
    cost = serializers.FloatField(allow_null=True)
    messages = serializers.ListField(child=ObjectField(), help_text="Errors and warnings, as in a result.")
    checks = serializers.ListField(child=ObjectField(), help_text="The worst first.")
    as_drawn = ObjectField(help_text="Merged over the definition, it names the truss that was checked.")


class QuickCheckView(APIView):
    @extend_schema(request=QuickCheckAskedSerializer, responses=QuickCheckSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Checks one definition of this truss at once, with no search, and stores nothing."""
        truss, asked = get_object_or_404(Truss, pk=pk), QuickCheckAskedSerializer(data=request.data)
        asked.is_valid(raise_exception=True)
        with engine_errors("definition"):
            checked = check_definition(actor_of(request), truss, **asked.validated_data)
        return Response(QuickCheckSerializer(checked).data)
