from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.core.exceptions import ValidationError


class Form(forms.Form):
    """Collects what was typed. The rules are the services', whose refusals it shows at their fields."""

    use_required_attribute = False

    @contextmanager
    def showing_refusals(self) -> Iterator[None]:
        try:
            yield
        except ValidationError as error:
            for name, causes in error.update_error_dict({}).items():
                self.add_error(name if name in self.fields else None, ValidationError(causes))


def field_of(model: Any, name: str, **attrs: Any) -> forms.Field:
    """A field with the model's own label and limits."""
    field = model._meta.get_field(name).formfield()
    field.widget.attrs.update({"autocomplete": "off", **attrs})
    return field
