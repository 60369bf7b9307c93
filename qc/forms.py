from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from shop.forms.base import Form

from .models import Decision
from .models.inspections import LONGEST_NOTE


class DecisionForm(Form):
    kind = forms.ChoiceField(choices=Decision.Kind, error_messages={"required": _("Choose what is to be done.")})
    note = forms.CharField(
        label=_("Reason or instructions"), required=False, max_length=LONGEST_NOTE, widget=forms.Textarea({"rows": 3})
    )
    seen = forms.IntegerField()

    def __init__(self, data: Any, joints: Sequence[str], to_replate: Sequence[str]) -> None:
        super().__init__(data, initial={"joints": list(to_replate)})
        self.fields["joints"] = forms.MultipleChoiceField(choices=[(name, name) for name in joints], required=False)
