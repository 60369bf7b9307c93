"""The plant's settings, whole on the Plant page and in parts in the set-up guide."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from ..models import Plant, Shift, Table
from ..services.setup_logo import LARGEST_FILE
from .base import Form, field_of

SPARE_ROWS = 2
LOGO_TYPES = "image/png,image/jpeg,image/webp,image/gif,image/bmp"


class SettingsForm(Form):
    def __init__(self, data: Any, files: Any, plant: Plant, **proposed: Any) -> None:
        stored = {name: getattr(plant, name) for name in self.base_fields if "logo" not in name}
        super().__init__(data, files if data is not None else None, initial=stored | proposed)
        # What is not sent stays as it is.
        for name, field in self.fields.items():
            field.required = field.required and name in self.data

    @property
    def settings(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name in self.data and "logo" not in name}


class DetailsForm(SettingsForm):
    name = field_of(Plant, "name")
    phone = field_of(Plant, "phone", inputmode="tel")
    postal_address = field_of(Plant, "postal_address")
    logo = forms.FileField(
        label=_("Logo"),
        required=False,
        widget=forms.FileInput({"accept": LOGO_TYPES}),
        help_text=_("A PNG or JPEG of up to 5 MB."),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)
    address = field_of(Plant, "address", autocapitalize="none", inputmode="url")

    def clean_logo(self) -> bytes | None:
        return upload.read(LARGEST_FILE + 1) if (upload := self.cleaned_data["logo"]) else None

    def clean_address(self) -> str:
        address = self.cleaned_data["address"].rstrip("/")
        return address if not address or "://" in address else f"http://{address}"


class HabitsForm(SettingsForm):
    units = field_of(Plant, "units")
    paper = field_of(Plant, "paper")
    review_required = forms.TypedChoiceField(
        label=_("Engineering review"),
        choices=[(True, _("Every job, before its release")), (False, _("Only jobs that are sent for review"))],
        coerce=lambda choice: choice == "True",
    )


class PlantForm(DetailsForm, HabitsForm):
    quota = field_of(Plant, "quota")
    suggested_jsi = field_of(Plant, "suggested_jsi", step="0.05")
    cq_wide_face = field_of(Plant, "cq_wide_face", step="0.01")
    cq_narrow_face = field_of(Plant, "cq_narrow_face", step="0.01")
    cq_by_program = forms.TypedChoiceField(
        label=_("Limit on the plant's Cq, for US work"),
        choices=[(False, _("1.00 and 1.11, as ANSI/TPI 1 6.4.11.2")), (True, _("1.25, as our QA program allows"))],
        coerce=lambda choice: choice == "True",
    )


class ShiftForm(Form):
    name = field_of(Shift, "name", autofocus=True)
    is_active = field_of(Shift, "is_active")


class TableForm(ShiftForm):
    capacity = field_of(Table, "capacity")
    capacity.help_text = _("What it can build in one shift. The board measures its load against this.")


class FloorForm(Form):
    """Every table and shift in use, and spare rows for more."""

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.tables, self.shifts = self._rows(Table), self._rows(Shift)

    def _rows(self, model: Any) -> list[tuple[Any, list[forms.BoundField]]]:
        kind = model._meta.model_name
        stored = [(f"{kind}-{row.pk}", row) for row in model.objects.filter(is_active=True)]
        rows = []
        for key, row in [*stored, *((f"{kind}-new{number}", model()) for number in range(SPARE_ROWS))]:
            names = ["name", "capacity"] if model is Table else ["name"]
            for name in names:
                field = self.fields[f"{key}-{name}"] = field_of(model, name)
                field.initial = getattr(row, name)
                field.required = name == "name" and row.pk is not None and f"{key}-name" in self.data
            if row.pk is None:
                hint = _("Another table") if model is Table else _("Another shift")
                self.fields[f"{key}-name"].widget.attrs["placeholder"] = hint
            rows.append((row, [self[f"{key}-{name}"] for name in names]))
        return rows

    @property
    def typed(self) -> dict[str, tuple[Table | Shift, dict[str, Any]]]:
        """Each row that holds anything, by the start of its fields' names."""
        typed = {}
        for row, fields in (*self.tables, *self.shifts):
            details = {field.name.rpartition("-")[2]: self.cleaned_data[field.name] for field in fields}
            if any(details.values()):
                typed[fields[0].name.rpartition("-")[0]] = row, details
        return typed
