from typing import Any

from rest_framework import serializers


class RecordField(serializers.PrimaryKeyRelatedField):
    """A record's id. Django would round 1.5 down to the id of another."""

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, int | str):
            self.fail("incorrect_type", data_type=type(data).__name__)
        return super().to_internal_value(data)
