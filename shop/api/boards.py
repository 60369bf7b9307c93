"""The home pages, search and trace. They only read."""

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.views import AnyAccept
from design.models import State

from ..forms.boards import JobFilterForm, SearchForm, TraceForm
from ..models import Ability, Job
from ..models.life import Stage
from ..services import boards
from ..services.search import search, with_jobs
from ..services.trace import Trace, lumber_names, series_names
from ..views.access import actor_of
from ..views.boards import trace_response
from .paging import ShortPages
from .queries import read_query, takes
from .serializers import CustomerSerializer


class ListedJobSerializer(serializers.ModelSerializer):
    customer_name = serializers.CharField(source="customer.name", allow_null=True)
    late = serializers.BooleanField(source="is_late")

    class Meta:
        model = Job
        fields = [
            *("id", "name", "reference", "address", "customer", "customer_name"),
            *("stage", "due", "late", "table", "build_on"),
        ]


class StandingSerializer(serializers.Serializer):
    job = ListedJobSerializer()
    marks = serializers.IntegerField()
    trusses = serializers.IntegerField(help_text="The sum of the marks' quantities.")
    pending = serializers.IntegerField(help_text="Marks that are being designed.")
    troubled = serializers.IntegerField(help_text="Marks that fail, are refused or did not finish.")
    on_hold = serializers.BooleanField()
    sent_back = serializers.BooleanField(help_text="The engineer returned its last review.")


class StageColumnSerializer(serializers.Serializer):
    stage = serializers.ChoiceField(Stage.choices)
    count = serializers.IntegerField()
    jobs = StandingSerializer(many=True, help_text="The ten that are due first.")


class DayLoadSerializer(serializers.Serializer):
    date = serializers.DateField()
    trusses = serializers.IntegerField()
    over = serializers.BooleanField(help_text="More than the table's capacity.")


class TableLoadSerializer(serializers.Serializer):
    table = serializers.IntegerField(source="table.pk", allow_null=True)
    table_name = serializers.CharField(source="table.name", allow_null=True)
    capacity = serializers.IntegerField(allow_null=True, help_text="Trusses a day, over all shifts in use.")
    built_today = serializers.IntegerField()
    behind = serializers.IntegerField()
    days = DayLoadSerializer(many=True)
    later = serializers.IntegerField()
    undated = serializers.IntegerField()
    total = serializers.IntegerField()


class BoardSerializer(serializers.Serializer):
    flags = serializers.DictField(child=serializers.IntegerField(), help_text="How many jobs have each flag.")
    shipped_on_hold = ListedJobSerializer(many=True)
    stages = StageColumnSerializer(many=True)
    tables = TableLoadSerializer(many=True)


class FoundTrussSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    mark = serializers.CharField()
    quantity = serializers.IntegerField()
    job = serializers.IntegerField(source="job_id")
    job_name = serializers.CharField(source="job.name")


class FailingTrussSerializer(FoundTrussSerializer):
    state = serializers.ChoiceField(State.choices, source="design.state")


class DeskSerializer(serializers.Serializer):
    failing_count = serializers.IntegerField()
    failing = FailingTrussSerializer(many=True, help_text="The ten that are due first.")
    stages = StageColumnSerializer(many=True)
    recent = StandingSerializer(many=True, help_text="The jobs that the caller last changed.")


class TracedMarkSerializer(serializers.Serializer):
    truss = serializers.IntegerField()
    mark = serializers.CharField()
    revision = serializers.IntegerField(allow_null=True, help_text="Null if this design is not released.")
    revision_number = serializers.IntegerField(source="number", allow_null=True)
    built = serializers.IntegerField()
    shipped = serializers.IntegerField()
    dates = serializers.ListField(child=serializers.DateField())


class TracedJobSerializer(serializers.Serializer):
    job = ListedJobSerializer()
    built = serializers.IntegerField()
    shipped = serializers.IntegerField()
    marks = TracedMarkSerializer(many=True)


class TraceNamesSerializer(serializers.Serializer):
    lumber = serializers.ListField(child=serializers.CharField())
    series = serializers.ListField(child=serializers.CharField())


class BoardViewSet(viewsets.GenericViewSet):
    queryset = Job.objects.none()
    filter_backends = []
    abilities = {"desk": Ability.DESIGN}

    @extend_schema(responses=BoardSerializer)
    def board(self, request: Request) -> Response:
        """Open jobs by stage and due date, what needs watching, and the trusses left to build on each table."""
        return Response(BoardSerializer(boards.board()).data)

    @takes(JobFilterForm, StandingSerializer(many=True))
    def jobs(self, request: Request) -> Response:
        """The job list: each job with how its trusses stand."""
        shown = self.paginate_queryset(read_query(JobFilterForm, request).jobs()) or []
        return self.get_paginated_response(StandingSerializer(boards.standings(shown), many=True).data)

    @extend_schema(responses=DeskSerializer)
    def desk(self, request: Request) -> Response:
        """Designers and managers. What needs a designer today; see also `nonconformances/?state=open`."""
        return Response(DeskSerializer(boards.desk(actor_of(request))).data)


class SearchViewSet(viewsets.GenericViewSet):
    queryset = Job.objects.none()
    filter_backends = []

    @takes(SearchForm, ListedJobSerializer(many=True))
    def jobs(self, request: Request) -> Response:
        """Jobs with every word in their name, number, address or customer's name."""
        shown = self.paginate_queryset(search(self._query()).jobs)
        return self.get_paginated_response(ListedJobSerializer(shown, many=True).data)

    @takes(SearchForm, CustomerSerializer(many=True))
    def customers(self, request: Request) -> Response:
        """Customers with every word in their details."""
        shown = self.paginate_queryset(search(self._query()).customers)
        return self.get_paginated_response(CustomerSerializer(shown, many=True).data)

    @takes(SearchForm, FoundTrussSerializer(many=True))
    def trusses(self, request: Request) -> Response:
        """Trusses whose mark starts with the query, or with one word of it while the others find the job."""
        shown = self.paginate_queryset(search(self._query()).trusses.values_list("pk", flat=True))
        return self.get_paginated_response(FoundTrussSerializer(with_jobs(list(shown or ())), many=True).data)

    def _query(self) -> str:
        return read_query(SearchForm, self.request).cleaned_data["q"]


class TraceViewSet(viewsets.GenericViewSet):
    queryset = Job.objects.none()
    filter_backends = []
    pagination_class = ShortPages
    content_negotiation_class = AnyAccept

    @takes(TraceForm, TracedJobSerializer(many=True))
    def jobs(self, request: Request) -> Response:
        """The jobs that a lumber, plate series, table (by id) or range of days touched, at any revision."""
        trace = self._trace()
        shown = self.paginate_queryset(trace.job_ids()) or []
        return self.get_paginated_response(TracedJobSerializer(trace.details(shown), many=True).data)

    @takes(TraceForm, {(200, "text/csv"): OpenApiTypes.BINARY})
    def csv(self, request: Request) -> HttpResponse:
        """The whole trace, a row for each mark and revision."""
        return trace_response(self._trace())

    @extend_schema(responses=TraceNamesSerializer)
    def names(self, request: Request) -> Response:
        """Every lumber and plate series that is stocked or has been designed with."""
        return Response({"lumber": lumber_names(), "series": series_names()})

    def _trace(self) -> Trace:
        return Trace(**read_query(TraceForm, self.request).cleaned_data)
