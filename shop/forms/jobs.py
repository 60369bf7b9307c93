from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from design.core.spec.loads import ENGINEERED

from ..models import Customer, Job
from ..models.climate import Town
from ..models.jobs import one_printable_line
from ..services.climate import why_no_town
from ..services.jobs import job_version
from . import loads
from .base import Form, field_of
from .bindings import Binding
from .climate_site import TOWN_LOADS, override_note, table_values, with_town
from .document import value_at
from .entered_loads import pressure_bindings
from .life import day_field
from .opened import Opened
from .values import Value

DETAILS = ("name", "reference", "address", "customer")
BUILDING = ("building_length", "building_width", "building_eave_height")


class CustomerForm(Form):
    name = field_of(Customer, "name", autofocus=True)
    contact = field_of(Customer, "contact")
    phone = field_of(Customer, "phone")
    email = field_of(Customer, "email")
    address = field_of(Customer, "address")


def details_of(job: Job) -> dict[str, Any]:
    """In plain values."""
    return {name: str(getattr(job, name) or "") for name in DETAILS} | {"loads": job.loads}


def for_saving(details: Mapping[str, Any]) -> dict[str, Any]:
    return {**details, "customer": Customer.objects.named(details["customer"]) if details["customer"] else None}


class JobForm(loads.LoadsForm):
    name = field_of(Job, "name", autofocus=True)
    reference = field_of(Job, "reference")
    customer = forms.CharField(
        label=_("Customer"),
        required=False,
        max_length=100,
        validators=[one_printable_line],
        help_text=_("Pick one, or type a new name."),
        widget=forms.TextInput({"list": "customer-names", "autocomplete": "off"}),
    )
    address = field_of(Job, "address")
    due = day_field(_("Due date"))
    as_quote = forms.BooleanField(label=_("It is a quote, and not yet an order"), required=False)
    filled_for = forms.CharField(required=False, widget=forms.HiddenInput)
    gives_up_code = False

    def __init__(self, data: QueryDict | None, job: Job, *, imperial: bool) -> None:
        self.opened = Opened.sent_with(data) or Opened(job.pk, job_version(job), details_of(job))
        stored = self.opened.details["loads"]
        data = None if data is None else with_town(data, stored)
        self.town = Town.objects.one_named(str((stored if data is None else data).get("location") or "")[:200])
        town = Value(gettext("Town"), gettext("Start typing"), maxlength=100)
        site = loads.site_bindings()
        in_sight = ("code", "snow", *TOWN_LOADS)
        self.groups = {
            "site": [Binding("loads.location", "location", town), *(each for each in site if each.name in in_sight)],
            "building": [*(each for each in site if each.name not in in_sight), *pressure_bindings()],
            "weights": [*loads.weight_bindings(), *loads.occupancy_bindings()],
        }
        initial = {name: self.opened.details[name] for name in DETAILS} | {"filled_for": str(self.town or "")}
        super().__init__(data, {"loads": stored}, imperial=imperial, initial=initial)
        self.table = table_values(self.town)

    @property
    def details(self) -> dict[str, Any]:
        """For a new job."""
        return for_saving(self.typed) | {name: self.cleaned_data[name] for name in ("due", "as_quote")}

    @property
    def typed(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in DETAILS} | {"loads": self.document.get("loads", {})}

    @property
    def code(self) -> str:
        return self["code"].value() or "part9"

    @property
    def overrides(self) -> dict[str, str]:
        notes = {name: override_note(self[name].value(), kpa) for name, kpa in self.table.items() if self[name].value()}
        understood = {name: self.echoes.get(name, "").partition(" · ")[0] for name in notes}
        return {name: f"{understood[name]} {note}" for name, note in notes.items() if note and understood[name]}

    @property
    def open_groups(self) -> set[str]:
        return super().open_groups | ({"building"} if self.code in ENGINEERED else set())

    def clean(self) -> None:
        if "code" in self.changed_data and self.code != "given":
            self.cleaned_data["snow"] = ""
        super().clean()
        missing = [name for name in self._needed() if not self.cleaned_data.get(name) and name not in self.errors]
        location = self.cleaned_data.get("location")
        if location and not self.town and "ground_snow" in missing:
            self.add_error("location", why_no_town(location))
        for name in missing:
            self.add_error(name, forms.ValidationError(self._why_needed(name), code="required"))

    def _needed(self) -> list[str]:
        """So that all that is missing shows at once. The engine has the last word."""
        typed = self.cleaned_data
        if self.code == "given" or typed.get("snow"):
            return ["snow"]
        if self.code not in ENGINEERED:
            return ["ground_snow", "rain", *(BUILDING if any(map(typed.get, BUILDING)) else ())]
        snow = () if typed.get("authority_snow") else ("ground_snow", "rain")
        return [*snow, *BUILDING, *(() if value_at(self.document, "loads.wind.pressures") else ("wind_q50",))]

    def _why_needed(self, name: str) -> str:
        if name in TOWN_LOADS and self.town:
            return gettext("is required: the table has none for this town")
        if name in TOWN_LOADS:
            return gettext("is required: choose a town, or type it")
        return gettext("is required")
