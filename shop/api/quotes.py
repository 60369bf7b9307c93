from collections.abc import Mapping
from typing import Any

from django.db.models import DateTimeField
from django.http import HttpResponse
from django_filters.rest_framework import FilterSet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from design.api.protocol import ObjectField, StrictSerializer, engine_errors
from design.api.views import AnyAccept

from ..models import Ability, Job
from ..models.quotes import PlantRates, Quote
from ..services import quotes
from ..services.material_files import quote_response
from ..services.quotes_pricing import priced
from ..views.access import actor_of
from .access import RolePermission
from .fields import MomentFilter, RecordField


class MayQuote(RolePermission):
    """Costs and markups are not for every role to read."""

    def has_permission(self, request: Request, view: Any) -> bool:
        if signed_in := super().has_permission(request, view):
            actor_of(request).require(Ability.QUOTE)
        return signed_in


class QuoteSerializer(StrictSerializer, serializers.ModelSerializer):
    job = RecordField(queryset=Job.objects.all())
    terms = ObjectField(
        required=False,
        help_text="Any of `markup`, `discount`, `taxes`, `extras`, `valid_days`, `note` and `conditions`.",
    )
    number = serializers.CharField(read_only=True)
    state = serializers.CharField(read_only=True, help_text="draft, sent, expired, accepted or superseded")

    class Meta:
        model = Quote
        read_only_fields = ["version", "total", "valid_until", "sent_at", "sent_by", "accepted_at", "superseded_at"]
        fields = ["id", "job", "number", "state", "terms", *read_only_fields]
        validators: list[Any] = []


class QuoteFilter(FilterSet):
    class Meta:
        model = Quote
        fields = {"job": ["exact"], "sent_at": ["isnull", "gte", "lt"], "accepted_at": ["isnull", "gte", "lt"]}
        filter_overrides = {DateTimeField: {"filter_class": MomentFilter}}


class PricedQuoteSerializer(QuoteSerializer):
    offer = ObjectField(read_only=True, help_text="What the customer reads. Amounts are exact decimals in text.")
    costing = ObjectField(read_only=True, help_text="Costs, markup, and why any truss is left out.")
    digest = serializers.CharField(read_only=True, default="", help_text="Of the figures; `send` takes it.")
    drift = serializers.SerializerMethodField(help_text="How the job has changed since the quote was sent.")

    class Meta(QuoteSerializer.Meta):
        fields = [*QuoteSerializer.Meta.fields, "offer", "costing", "digest", "drift"]

    @extend_schema_field(serializers.ListField(child=serializers.CharField()))
    def get_drift(self, quote: Quote) -> list[str]:
        return quotes.drift_of(quote)

    def to_representation(self, quote: Quote) -> dict[str, Any]:
        now = priced(quote)
        figures = {"offer": now.offer, "costing": now.costing, "digest": now.digest, "total": now.offer["total"]}
        return super().to_representation(quote) | figures


class SendQuoteSerializer(StrictSerializer):
    leave_out = serializers.BooleanField(default=False, help_text="Agrees to leave out trusses that have no price.")
    digest = serializers.CharField(required=False, help_text="If sent, it is refused when the figures have changed.")


class QuoteViewSet(mixins.CreateModelMixin, mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet):
    """A job has one draft at most: POST starts or changes it. A sent quote never changes. For managers alone."""

    queryset = Quote.objects.select_related("job")
    permission_classes = [MayQuote]
    filterset_class = QuoteFilter

    def get_serializer_class(self) -> Any:
        return QuoteSerializer if self.action == "list" else PricedQuoteSerializer

    def perform_create(self, serializer: Any) -> None:
        with engine_errors("terms"):
            serializer.instance = quotes.draft_quote(actor_of(self.request), **serializer.validated_data)

    def perform_destroy(self, instance: Quote) -> None:
        quotes.discard_draft(actor_of(self.request), instance)

    @extend_schema(request=SendQuoteSerializer)
    @action(detail=True, methods=["post"])
    def send(self, request: Request, pk: str) -> Response:
        """Freezes the draft, which supersedes the job's earlier quotes."""
        options = SendQuoteSerializer(data=request.data)
        options.is_valid(raise_exception=True)
        sent = quotes.send_quote(actor_of(request), self.get_object(), **options.validated_data)
        return Response(self.get_serializer(sent).data)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=AnyAccept)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The customer's copy."""
        return quote_response(self.get_object())


class RatesView(APIView):
    permission_classes = [MayQuote]

    @extend_schema(responses=OpenApiTypes.OBJECT)
    def get(self, request: Request) -> Response:
        """The plant's `labour`, `markup`, `taxes`, `valid_days`, `conditions` and the saw's `kerf`."""
        return Response(PlantRates.current().rates.to_dict())

    @extend_schema(request=OpenApiTypes.OBJECT, responses=OpenApiTypes.OBJECT)
    def patch(self, request: Request) -> Response:
        """Changes the keys that are sent."""
        if not isinstance(request.data, Mapping):
            raise serializers.ValidationError({"non_field_errors": ["must be an object"]})
        with engine_errors():
            return Response(quotes.change_rates(actor_of(request), request.data).rates.to_dict())
