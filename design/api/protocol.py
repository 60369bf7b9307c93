"""How every API route reads a body and reports an error."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import IO, Any

from django.core.exceptions import ValidationError as ModelValidationError
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import exceptions, parsers, serializers, status
from rest_framework.response import Response

from ..core import InputError
from ..core.fields import suggestion
from ..downloads import UnavailableError
from ..truss_file import LARGEST_FILE, UnreadableError, UnstorableError, read_json


class StrictJSONParser(parsers.BaseParser):
    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        try:
            return read_json(stream.read(LARGEST_FILE + 1)).content
        except UnstorableError as error:
            raise exceptions.ValidationError({error.path or "non_field_errors": [error.cause]}) from None
        except UnreadableError as error:
            raise exceptions.ParseError(f"The body {error}") from None


def field_errors(error: InputError, within: str = "") -> exceptions.ValidationError:
    """The engine's problems, keyed by their whole path in the request's body."""
    errors: dict[str, Any] = {}
    for problem in error.problems:
        path = ".".join(filter(None, [within, problem.field])) or "non_field_errors"
        errors.setdefault(path, []).append(problem.text)
    return exceptions.ValidationError(errors)


@contextmanager
def engine_errors(within: str = "") -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise field_errors(error, within) from None


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    # DRF's views load the parser above as they are imported.
    from rest_framework.views import exception_handler

    if isinstance(error, UnavailableError):
        return Response({"detail": str(error)}, status.HTTP_409_CONFLICT)
    if isinstance(error, ModelValidationError):
        error = exceptions.ValidationError(serializers.as_serializer_error(error))
    return exception_handler(error, context)


class StrictSerializer(serializers.Serializer):
    """Refuses a key that it does not know: a misspelt field must not be dropped in silence."""

    def to_internal_value(self, data: Any) -> Any:
        unknown = [key for key in data if key not in self.fields] if isinstance(data, Mapping) else []
        if unknown:
            known = [name for name, field in self.fields.items() if not field.read_only]
            raise exceptions.ValidationError(
                {ascii(key)[1:-1][:40]: [f"unknown key; {suggestion(key, known)}"] for key in unknown[:5]}
            )
        return super().to_internal_value(data)


@extend_schema_field(OpenApiTypes.OBJECT)
class ObjectField(serializers.JSONField):
    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, Mapping):
            raise exceptions.ValidationError("must be an object")
        return data
