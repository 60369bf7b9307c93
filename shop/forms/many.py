"""What to change in many trusses at once, and the details of a job's copy."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from ..models import Catalogue, Job
from .base import Form, field_of
from .loads import code_names
from .values import Length, LumberName, Name, Pick, Pitch, Pressure, Value


class ManyForm(Form):
    """A blank field leaves each truss's own value. A field's name is its path in a truss file."""

    def __init__(self, data: QueryDict | None, catalogue: Catalogue, *, imperial: bool) -> None:
        super().__init__(data)
        self.imperial, same = imperial, _("Unchanged")
        self.echoes: dict[str, str] = {}
        roles = {"top": _("Top chord"), "bottom": _("Bottom chord"), "webs": _("Web lumber")}
        ceilings = {None: same, "gypsum": _("Gypsum board"), "other": _("Other"), "none": _("None")}
        codes = {key: name for key, name in code_names().items() if key != "given"}
        loads = {
            "top_dead": _("Top chord dead"),
            "bottom_dead": _("Bottom chord dead"),
            "top_live": _("Top chord live"),
            "bottom_live": _("Bottom chord live"),
            "ground_snow": _("Ground snow, Ss"),
            "rain": _("Rain, Sr"),
        }
        self._sections: dict[str, dict[str, forms.Field]] = {
            _("Size"): {
                "quantity": forms.IntegerField(label=_("Quantity"), min_value=1, max_value=9999, required=False),
                "spacing": Length(_("Spacing"), same),
                "shape-overhang": Length(_("Overhang"), same),
                "shape-span": Length(_("Span"), same),
                "shape-pitch": Pitch(_("Pitch"), same),
                "shape-heel": Length(_("Heel height"), same),
            },
            _("Lumber and plates"): {
                **{f"lumber-{role}": LumberName(text, same, catalogue.parse_lumber) for role, text in roles.items()},
                "plies": Value(_("Plies"), same, inputmode="numeric"),
                "plate_series": Name(_("Plate series"), same, catalogue.series_names, None),
                "unpin": forms.BooleanField(label=_("Choose the rest afresh"), required=False),
            },
            _("Loads"): {
                **{f"loads-{key}": Pressure(text, same) for key, text in loads.items()},
                "loads-code": Pick(_("Building code"), {None: same, **codes}),
                "ceiling": Pick(_("Ceiling"), ceilings),
                "job_loads": forms.BooleanField(label=_("Take the rest from the job"), required=False),
            },
        }
        self.fields = {name: field for fields in self._sections.values() for name, field in fields.items()}
        self.fields["quantity"].widget.attrs["placeholder"] = same
        self.fields["shape-overhang"].help_text = _("A truss with one overhang keeps one.")
        self.fields["unpin"].help_text = _("Unpins other lumber, plies and plates.")
        self.fields["job_loads"].help_text = _("Drops each truss's own loads, but keeps its drifts and given wind.")

    @property
    def sections(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [(title, [self[name] for name in fields]) for title, fields in self._sections.items()]

    def clean(self) -> None:
        for name, field in self.fields.items():
            if isinstance(field, Value) and (text := self.cleaned_data.get(name)):
                try:
                    self.echoes[name] = field.echo(text, self.imperial)
                except ValueError as error:
                    self.add_error(name, str(error))
        if not self.errors and not any(self.cleaned_data.values()):
            self.add_error(None, _("Fill in at least one field."))

    @property
    def details(self) -> dict[str, Any]:
        typed = self.cleaned_data
        patch: dict[str, Any] = {}
        for name, field in self.fields.items():
            if isinstance(field, Value) and typed[name]:
                section, _dash, key = name.rpartition("-")
                (patch.setdefault(section, {}) if section else patch)[key] = field.stored(typed[name])
        dropped = ["lumber", "plies", "pins", "kept"] * typed["unpin"] + ["loads"] * typed["job_loads"]
        quantity = {"quantity": typed["quantity"]} if typed["quantity"] else {}
        return {"patch": patch, "drop": dropped, **quantity}


class JobCopyForm(Form):
    def __init__(self, data: QueryDict | None, job: Job) -> None:
        super().__init__(data, initial={"name": (_("Copy of %s") % job.name)[:100]})
        self.fields = {name: field_of(Job, name) for name in ("name", "reference", "address")}
        self.fields["name"].widget.attrs["autofocus"] = True
