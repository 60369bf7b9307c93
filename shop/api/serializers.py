from typing import Any

from rest_framework import serializers

from design.api.protocol import ObjectField, StrictSerializer
from design.api.serializers import ProblemSerializer
from design.models import State

from ..models import Customer, Job, Truss


class CustomerSerializer(StrictSerializer, serializers.ModelSerializer):
    class Meta:
        model = Customer
        fields = ["id", "name", "contact", "phone", "email", "address"]


class JobSerializer(StrictSerializer, serializers.ModelSerializer):
    loads = ObjectField(help_text="The `loads` of a truss file. The job's trusses inherit them.")

    class Meta:
        model = Job
        fields = ["id", "name", "customer", "address", "reference", "loads", "created_at", "updated_at"]


class TrussSerializer(StrictSerializer, serializers.ModelSerializer):
    definition = ObjectField(help_text="A truss file. Loads that it leaves out are the job's.")
    state = serializers.ChoiceField(State.choices, source="design.state", read_only=True)
    problems = ProblemSerializer(source="design.problems", many=True, read_only=True)

    class Meta:
        model = Truss
        fields = [
            *("id", "job", "mark", "quantity", "definition"),
            *("design", "state", "problems", "created_at", "updated_at"),
        ]
        read_only_fields = ["design"]

    def validate_job(self, job: Job) -> Any:
        if isinstance(self.instance, Truss) and job.pk != self.instance.job_id:
            raise serializers.ValidationError("a truss cannot move to another job")
        return job
