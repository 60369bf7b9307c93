from collections.abc import Mapping
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from design.api.protocol import ObjectField, StrictSerializer
from shop.api.fields import RecordField

from ..models import Decision, Inspection, NonConformance, Photo, Verdict
from ..models.inspections import LONGEST_NOTE
from ..models.subjects import LONGEST_LOCATION
from ..services.holds import nonconformance_of
from ..services.retakes import retakes_for, still_to_read


class SubmissionSerializer(serializers.Serializer):
    """The keys of the readings format, which the rules check, and beside them these."""

    id = serializers.UUIDField(
        required=False, allow_null=True, help_text="Made by the sender, to make a resend harmless."
    )
    signed_at = serializers.DateTimeField(required=False, allow_null=True)
    inspector = serializers.CharField(required=False, help_text="The user name that signed; it must be the sender's.")
    note = serializers.CharField(required=False, allow_blank=True, max_length=LONGEST_NOTE)
    corrects = RecordField(
        queryset=Inspection.objects.all(), pk_field=serializers.UUIDField(), required=False, allow_null=True
    )
    nonconformance = RecordField(queryset=NonConformance.objects.all(), required=False, allow_null=True)

    def to_internal_value(self, data: Any) -> Any:
        values = super().to_internal_value(data)
        assert isinstance(data, Mapping)
        return values | {"readings": {key: value for key, value in data.items() if key not in self.fields}}


class SiteSubmissionSerializer(SubmissionSerializer):
    """The readings format's `site`, which the rules check, and beside it these."""

    location = serializers.CharField(
        required=False, allow_blank=True, max_length=LONGEST_LOCATION, help_text="Which truss; a first look needs it."
    )


class SpotSerializer(serializers.Serializer):
    check = serializers.CharField()
    at = serializers.CharField(source="name")
    basis = serializers.FloatField(allow_null=True, help_text="The length or depth that gives the limit, in mm.")
    limit_mm = serializers.FloatField(source="limit.mm")
    limit_inches = serializers.FloatField(source="limit.inches", help_text="For a reading in inches.")


class RetakeSerializer(serializers.Serializer):
    joint = serializers.CharField(help_text="Empty for the truss as a whole.")
    kind = serializers.CharField(help_text="Of the finding that failed.")
    path = serializers.ListField(child=serializers.CharField(), help_text="The reading's keys, within the joint.")
    text = serializers.CharField()


class PhotoSerializer(serializers.ModelSerializer):
    class Meta:
        model = Photo
        fields = ["id", "joint", "face", "received_at"]
        read_only_fields = fields


class PhotoUploadSerializer(StrictSerializer):
    file = serializers.FileField()
    joint = serializers.CharField(required=False, allow_blank=True, max_length=20)
    face = serializers.ChoiceField(Photo.Face.choices, required=False, allow_blank=True)


class InspectionSerializer(serializers.ModelSerializer):
    inspector = serializers.CharField(source="inspector.username", read_only=True)
    revision = serializers.IntegerField(source="revision.pk", read_only=True)
    readings = ObjectField(read_only=True)
    answer = ObjectField(read_only=True)
    corrected_by = serializers.UUIDField(source="corrected_by.pk", read_only=True, allow_null=True)
    photos = PhotoSerializer(many=True, read_only=True)

    class Meta:
        model = Inspection
        fields = [
            *("id", "run", "inspector", "signed_at", "received_at", "verdict", "note", "readings", "answer"),
            *("corrects", "corrected_by", "nonconformance", "photos", "revision", "location"),
        ]
        read_only_fields = fields


class FollowUpSerializer(serializers.Serializer):
    nonconformance = serializers.IntegerField()
    state = serializers.ChoiceField(NonConformance.State.choices)
    still_to_read = RetakeSerializer(many=True)


class ReceiptSerializer(InspectionSerializer):
    """The record, and how things stand now that it has arrived."""

    on_hold = serializers.SerializerMethodField()
    follow_up = serializers.SerializerMethodField()

    class Meta(InspectionSerializer.Meta):
        fields = [*InspectionSerializer.Meta.fields, "on_hold", "follow_up"]

    def get_on_hold(self, inspection: Inspection) -> bool:
        return inspection.run is not None and inspection.run.on_hold

    @extend_schema_field(FollowUpSerializer(allow_null=True))
    def get_follow_up(self, inspection: Inspection) -> Any:
        if not (case := nonconformance_of(inspection)):
            return None
        unread = still_to_read(case, inspection.readings) if inspection.nonconformance_id else []
        return FollowUpSerializer({"nonconformance": case.pk, "state": case.state, "still_to_read": unread}).data


class AnswerSerializer(serializers.Serializer):
    """The rules' answer."""

    format = serializers.IntegerField()
    verdict = serializers.ChoiceField(Verdict.choices)
    findings = serializers.ListField(child=ObjectField())
    dimensions = serializers.ListField(child=ObjectField())
    joints = serializers.ListField(child=ObjectField())
    site = serializers.ListField(child=ObjectField(), required=False, help_text="In a site inspection only.")
    still_to_read = RetakeSerializer(many=True, required=False, help_text="In a re-inspection only.")


class DecisionSerializer(serializers.ModelSerializer):
    designer = serializers.CharField(source="designer.username", read_only=True)
    joints = serializers.ListField(child=ObjectField(), read_only=True)

    class Meta:
        model = Decision
        fields = ["id", "kind", "note", "designer", "decided_at", "jsi", "joints"]
        read_only_fields = fields


class NewDecisionSerializer(StrictSerializer):
    kind = serializers.ChoiceField(Decision.Kind.choices)
    note = serializers.CharField(required=False, allow_blank=True, max_length=LONGEST_NOTE)
    joints = serializers.ListField(
        child=serializers.CharField(max_length=20), required=False, help_text="To re-plate; by default all that fail."
    )


class NonConformanceSerializer(serializers.ModelSerializer):
    revision = serializers.IntegerField(source="revision.pk", read_only=True)
    decisions = DecisionSerializer(many=True, read_only=True)

    class Meta:
        model = NonConformance
        fields = [
            *("id", "run", "inspection", "state", "opened_at", "closed_at", "closed_by", "decisions"),
            *("revision", "location"),
        ]
        read_only_fields = fields


class NonConformanceDetailSerializer(NonConformanceSerializer):
    to_read = serializers.SerializerMethodField()

    class Meta(NonConformanceSerializer.Meta):
        fields = [*NonConformanceSerializer.Meta.fields, "to_read"]

    @extend_schema_field(RetakeSerializer(many=True))
    def get_to_read(self, case: NonConformance) -> Any:
        return RetakeSerializer(retakes_for(case), many=True).data
