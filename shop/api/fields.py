from datetime import UTC, datetime
from typing import Any

from django.core.exceptions import ValidationError
from django_filters import fields, filters
from rest_framework import serializers


class RecordField(serializers.PrimaryKeyRelatedField):
    """A record's id. Django would round 1.5 down to the id of another."""

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, int | str):
            self.fail("incorrect_type", data_type=type(data).__name__)
        return super().to_internal_value(data)


class _MomentField(fields.IsoDateTimeField):
    def to_python(self, value: Any) -> datetime | None:
        try:
            return (moment := super().to_python(value)) and moment.astimezone(UTC)
        except OverflowError:
            raise ValidationError(self.error_messages["invalid"], "invalid") from None


class MomentFilter(filters.IsoDateTimeFilter):
    """In UTC, since PostgreSQL refuses some offsets that ISO 8601 can spell."""

    field_class = _MomentField
