from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from ..models import Revision, Run, Shift, Table
from .base import Form


class RunsForm(Form):
    """One table, shift and date, and a count for each revision that was built there."""

    table = forms.ModelChoiceField(Table.objects.filter(is_active=True), label=_("Table"), empty_label=None)
    shift = forms.ModelChoiceField(Shift.objects.filter(is_active=True), label=_("Shift"), empty_label=None)
    date = forms.DateField(
        label=_("Date"), initial=timezone.localdate, widget=forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    )

    def __init__(
        self, data: Any, revisions: Sequence[Revision], built_so_far: Mapping[int, int], last: Run | None
    ) -> None:
        super().__init__(data, initial={"table": last.table_id, "shift": last.shift_id} if last else {})
        self.rows = []
        for revision in revisions:
            name, built = f"count-{revision.pk}", built_so_far.get(revision.truss_id, 0)
            self.fields[name] = forms.IntegerField(
                label=_("Count of %s") % revision.mark,
                required=False,
                min_value=0,
                max_value=9999,
                initial=max(revision.title_block["quantity"] - built, 0) or None,
            )
            self.rows.append((revision, built, self[name]))

    def clean(self) -> None:
        if any(name.startswith("count-") and name not in self.fields for name in self.data):
            raise forms.ValidationError(_("The job was released again since you opened this page. Check the counts."))

    @property
    def details(self) -> dict[str, Any]:
        typed = self.cleaned_data
        counts = {revision: typed[field.name] for revision, _built, field in self.rows if typed[field.name]}
        return {"counts": counts, **{name: typed[name] for name in ("table", "shift", "date")}}
