from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from shop.forms.base import Form

from .weeks import Week

PERIODS = (4, 8, 13)  # weeks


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


class WeekForm(Form):
    """What is left out or cannot be read is taken as usual, and the page shows the error."""

    week = DayField(label=_("Week of"), required=False)
    weeks = forms.TypedChoiceField(
        choices=[(each, each) for each in PERIODS],
        coerce=int,
        required=False,
        error_messages={"invalid_choice": _("Choose 4, 8 or 13 weeks.")},
    )

    def chosen(self) -> tuple[Week, int]:
        self.is_valid()
        day = self.cleaned_data.get("week")
        return Week.of(day) if day else Week.current(), self.cleaned_data.get("weeks") or PERIODS[1]


class RangeForm(Form):
    first = DayField(label=_("Built from"))
    last = DayField(label=_("To"))
