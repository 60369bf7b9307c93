from django import forms
from django.utils.translation import gettext_lazy as _

from shop.forms.base import DayField, Form

from .weeks import Week

PERIODS = (4, 8, 13)  # weeks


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
