from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from design.core.units import parse_pressure

from ..models.climate import Town
from .base import Form, field_of


class Kilopascals(forms.CharField):
    def __init__(self, name: str, *, required: bool = True) -> None:
        super().__init__(
            label=field_of(Town, name).label,
            required=required,
            help_text=_("kPa, or add psf"),
            widget=forms.TextInput({"autocomplete": "off"}),
        )

    def clean(self, value: Any) -> float | None:
        try:
            return round(parse_pressure(text), 4) if (text := super().clean(value)) else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class TownForm(Form):
    name = field_of(Town, "name", autofocus=True)
    province = field_of(Town, "province")
    ground_snow = Kilopascals("ground_snow")
    rain = Kilopascals("rain")
    q50 = Kilopascals("q50", required=False)
