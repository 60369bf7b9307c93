"""For a route that takes the same query as a page, and so reads it with the page's form."""

from collections.abc import Callable
from typing import Any, TypeVar

from django import forms
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions
from rest_framework.request import Request

from design.core.fields import suggestion

AnyForm = TypeVar("AnyForm", bound=forms.Form)


def read_query(form_class: type[AnyForm], request: Request) -> AnyForm:
    """A misspelt filter is refused, or the answer would look complete."""
    form = form_class(request.query_params)
    known = [*form.fields, "page"]
    unknown = [key for key in request.query_params if key not in known][:5]
    errors: Any = {ascii(key)[1:-1][:40]: [f"unknown filter; {suggestion(key, known)}"] for key in unknown}
    if errors := errors or {name: list(causes) for name, causes in form.errors.items()}:
        raise exceptions.ValidationError(errors)
    return form


def takes(form_class: type[forms.Form], responses: Any, **options: Any) -> Callable[[Any], Any]:
    parameters = [_parameter(name, field) for name, field in form_class.base_fields.items()]
    return extend_schema(parameters=parameters, responses=responses, **options)


def _parameter(name: str, field: forms.Field) -> OpenApiParameter:
    kind = OpenApiTypes.DATE if isinstance(field, forms.DateField) else OpenApiTypes.STR
    fixed = isinstance(field, forms.ChoiceField) and not isinstance(field, forms.ModelChoiceField)
    choices = [str(value) for value, _label in getattr(field, "choices", ())] if fixed else []
    description = str(field.help_text or field.label or "")
    return OpenApiParameter(name, kind, required=field.required, enum=choices or None, description=description)
