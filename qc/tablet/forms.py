from django import forms
from django.utils.translation import gettext_lazy as _

from shop.forms.base import Form, field_of
from shop.models import Revision, Run, Shift, Table

from ..models import Inspection, NonConformance


class NewRunForm(Form):
    table = forms.ModelChoiceField(Table.objects.filter(is_active=True), label=_("Table"), empty_label=_("Choose"))
    shift = forms.ModelChoiceField(Shift.objects.filter(is_active=True), label=_("Shift"), empty_label=_("Choose"))
    count = field_of(Run, "count", inputmode="numeric")


def _row(
    model: type[Run | Revision | Inspection | NonConformance], missing: object, required: bool = False
) -> forms.Field:
    messages = dict.fromkeys(["required", "invalid", "invalid_choice"], missing)
    return forms.ModelChoiceField(model.objects.all(), required=required, error_messages=messages)


class TaskForm(Form):
    """The tablet's address."""

    OF_ANOTHER = _("%s is of another run.")

    subject = _row(Run, _("There is no such run. It may have been removed."), required=True)
    corrects = _row(Inspection, _("There is no such inspection."))
    nonconformance = _row(NonConformance, _("There is no such non-conformance."))

    def clean(self) -> None:
        for name in ("corrects", "nonconformance"):
            if (row := self.cleaned_data.get(name)) and row.subject != self.cleaned_data.get("subject", row.subject):
                self.add_error(name, self.OF_ANOTHER % row)


class SiteTaskForm(TaskForm):
    OF_ANOTHER = _("%s is of another truss, or of the plant.")

    subject = _row(Revision, _("There is no such truss."), required=True)
