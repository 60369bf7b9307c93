from django import forms
from django.utils.translation import gettext_lazy as _

from .base import Form


class JobImportForm(Form):
    file = forms.FileField(label=_("Job file"), widget=forms.FileInput({"accept": ".json,application/json"}))
    substitute = forms.BooleanField(
        label=_("Where a truss names lumber or plates that this plant lacks, choose from ours"), required=False
    )
