from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from ..models import Job, Table
from ..models.reviews import Review
from ..services.life_reviews import LARGEST_SEALED_MB
from .base import Form, field_of


def day_field(label: Any, **options: Any) -> forms.DateField:
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    return forms.DateField(label=label, required=False, widget=widget, **options)


def _required(field: forms.Field) -> forms.Field:
    field.required = True
    return field


class PlanForm(Form):
    due = day_field(_("Due date"), help_text=_("When it should leave the plant."))
    table = forms.ModelChoiceField(Table.objects.none(), label=_("Table"), required=False, empty_label=_("Not planned"))
    build_on = day_field(_("Day to build"))

    def __init__(self, data: Any, job: Job) -> None:
        super().__init__(data, initial={"due": job.due, "table": job.table_id, "build_on": job.build_on})
        table: Any = self.fields["table"]
        table.queryset = Table.objects.filter(Q(is_active=True) | Q(jobs=job)).distinct()


class CancelForm(Form):
    reason = _required(field_of(Job, "cancelled_because", autofocus=True))


class ApprovalForm(Form):
    # The browser checks first, since it forgets the chosen file when the form comes back.
    use_required_attribute = True

    engineer = _required(field_of(Review, "engineer"))
    licence = _required(field_of(Review, "licence"))
    file = forms.FileField(
        label=_("Sealed PDF"),
        widget=forms.FileInput({"accept": ".pdf,application/pdf"}),
        help_text=_("As the engineer sent it, up to %d MB. It is kept unchanged.") % LARGEST_SEALED_MB,
    )
    remarks = field_of(Review, "remarks", rows=2)


class ReturnForm(Form):
    engineer = field_of(Review, "engineer")
    remarks = _required(field_of(Review, "remarks", rows=6, autofocus=True))
