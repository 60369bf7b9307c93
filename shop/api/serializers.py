from functools import cached_property
from typing import Any

from rest_framework import serializers

from design.api.protocol import ObjectField, StrictSerializer
from design.api.serializers import ProblemSerializer
from design.models import State

from ..models import Catalogue, Customer, Job, Revision, Run, Truss
from ..views.drawings import inspection_url, site_address
from .fields import RecordField


class CustomerSerializer(StrictSerializer, serializers.ModelSerializer):
    class Meta:
        model = Customer
        fields = ["id", "name", "contact", "phone", "email", "address"]


class JobSerializer(StrictSerializer, serializers.ModelSerializer):
    loads = ObjectField(help_text="The `loads` of a truss file. The job's trusses inherit them.")
    as_quote = serializers.BooleanField(
        required=False, write_only=True, help_text="Opens it as a quote. Otherwise it is an order, in design."
    )

    class Meta:
        model = Job
        fields = [
            *("id", "name", "customer", "address", "reference", "loads", "created_at", "updated_at"),
            *("as_quote", "stage", "due", "table", "build_on", "cancelled_because"),
        ]
        read_only_fields = ["stage", "table", "build_on", "cancelled_because"]

    def validate_as_quote(self, as_quote: bool) -> bool:
        if self.instance:
            raise serializers.ValidationError("is for a new job; use accept or make-quote")
        return as_quote


class TrussStateField(serializers.ChoiceField):
    """A girder that waits for its loads is `queued`, so a program that polls for the end of that carries on."""

    def to_representation(self, state: str) -> str:
        return State.QUEUED.value if state == State.WAITING else state


class VersionField(serializers.IntegerField):
    """Apart from `version`, so that a program which sends back all that it once read is not refused."""

    def __init__(self) -> None:
        text = "The `version` that this change was made from. If the truss has moved on, the answer is 409."
        super().__init__(min_value=1, max_value=2**31 - 1, required=False, write_only=True, help_text=text)


class TrussSerializer(StrictSerializer, serializers.ModelSerializer):
    definition = ObjectField(help_text="A truss file. Loads that it leaves out are the job's.")
    state = TrussStateField(State.choices, source="design.state", read_only=True)
    problems = ProblemSerializer(source="design.problems", many=True, read_only=True)
    revision = serializers.SerializerMethodField(help_text="The revision that is this truss as it is now, if any.")
    outdated = serializers.SerializerMethodField(help_text="The catalogue has changed since it was designed.")
    based_on = VersionField()
    carried_loads = serializers.ListField(
        child=ObjectField(), read_only=True, help_text="The point loads from the trusses that hang on it."
    )
    carries_nothing = serializers.BooleanField(
        read_only=True, help_text="A warning: it is a girder with no load on it."
    )

    class Meta:
        model = Truss
        fields = [
            *("id", "job", "mark", "quantity", "definition"),
            *("design", "state", "problems", "revision", "outdated", "created_at", "updated_at"),
            *("version", "based_on", "is_girder", "carried_loads", "awaits_loads", "carries_nothing"),
        ]
        read_only_fields = ["design", "version", "awaits_loads"]

    def get_revision(self, truss: Truss) -> int | None:
        return revision.pk if (revision := truss.current_revision) else None

    def get_outdated(self, truss: Truss) -> bool:
        return truss.is_outdated_by(self.catalogue)

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue.current()

    def validate_job(self, job: Job) -> Any:
        if isinstance(self.instance, Truss) and job.pk != self.instance.job_id:
            raise serializers.ValidationError("a truss cannot move to another job")
        return job


class RefusedTrussSerializer(serializers.Serializer):
    truss = serializers.IntegerField()
    problems = ProblemSerializer(many=True)


class RedesignSerializer(serializers.Serializer):
    queued = serializers.ListField(child=serializers.IntegerField(), help_text="The ids of the trusses.")
    refused = RefusedTrussSerializer(many=True, help_text="Those that name something no longer in the catalogue.")


class RevisionSerializer(serializers.ModelSerializer):
    job = serializers.IntegerField(source="truss.job_id", read_only=True)
    title_block = ObjectField(read_only=True)
    released_by = serializers.CharField(source="released_by.username", read_only=True)
    superseded = serializers.BooleanField(read_only=True)
    inspection_url = serializers.SerializerMethodField(help_text="What the shop drawing's QR code holds.")

    class Meta:
        model = Revision
        fields = [
            *("id", "job", "truss", "number", "design", "title_block", "code", "inspection_url"),
            *("superseded", "released_by", "released_at"),
        ]
        read_only_fields = fields

    def get_inspection_url(self, revision: Revision) -> str:
        return inspection_url(self.site, revision)

    @cached_property
    def site(self) -> str:
        return site_address(self.context["request"])


class RunSerializer(StrictSerializer, serializers.ModelSerializer):
    serializer_related_field = RecordField

    job = serializers.IntegerField(source="revision.truss.job_id", read_only=True)
    job_name = serializers.CharField(source="revision.job_name", read_only=True)
    mark = serializers.CharField(source="revision.mark", read_only=True)
    revision_number = serializers.IntegerField(source="revision.number", read_only=True)
    superseded = serializers.BooleanField(source="revision.superseded", read_only=True)
    table_name = serializers.CharField(source="table.name", read_only=True)
    shift_name = serializers.CharField(source="shift.name", read_only=True)
    on_hold = serializers.BooleanField(read_only=True)

    class Meta:
        model = Run
        fields = [
            *("id", "revision", "count", "table", "shift", "date", "on_hold"),
            *("job", "job_name", "mark", "revision_number", "superseded", "table_name", "shift_name"),
        ]
        extra_kwargs = {"count": {"required": False, "help_text": "By default, the revision's quantity."}}
