from django import forms
from django.utils.translation import gettext_lazy as _

from ..models import Units
from ..models.plant import Paper
from ..models.printing import Package
from .base import Form


class PrintForm(Form):
    """The job page's buttons send the kind alone, and get the plant's paper and units."""

    kind = forms.ChoiceField(label=_("What to print"), choices=Package.Kind.choices)
    paper = forms.ChoiceField(label=_("Paper"), choices=Paper.choices, required=False)
    units = forms.ChoiceField(label=_("Lengths"), choices=Units.choices, required=False)
