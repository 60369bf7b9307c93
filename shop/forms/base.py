from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _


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


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    default_error_messages = {
        "required": _("Give a date."),
        "invalid": _("Give a date from 2000 to 2099, such as 2026-03-31."),
    }

    def __init__(self, **options: Any) -> None:
        # 03/04 is March to some and April to others.
        super().__init__(input_formats=["%Y-%m-%d"], **options)

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and not 2000 <= value.year <= 2099:
            raise ValidationError(self.error_messages["invalid"])


def field_of(model: Any, name: str, **attrs: Any) -> forms.Field:
    """A field with the model's own label and limits."""
    field = model._meta.get_field(name).formfield()
    field.widget.attrs.update({"autocomplete": "off", **attrs})
    return field
