"""The plant's rates and a quote's terms. Each field is named for its path, so a refusal finds it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from design.core import InputError
from design.material.money import plain
from design.material.terms import MOST_EXTRAS, MOST_TAXES

from .base import Form
from .values import Length

_SPARE_ROWS = 2


def _text(label: Any, help_text: Any = "", **attrs: Any) -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "off", **attrs})
    return forms.CharField(label=label, required=False, help_text=help_text, widget=widget)


def _number(label: Any, help_text: Any = "") -> forms.CharField:
    field = _text(label, help_text, inputmode="decimal")
    field.required = True
    return field


def _paragraphs(label: Any, help_text: Any) -> forms.CharField:
    return forms.CharField(label=label, required=False, help_text=help_text, widget=forms.Textarea({"rows": 3}))


class DefaultsForm(Form):
    markup = _number(gettext_lazy("Markup, %"), gettext_lazy("On lumber, plates and labour"))
    valid_days = _number(gettext_lazy("Valid for, days"))
    conditions = _paragraphs(gettext_lazy("Terms and conditions"), gettext_lazy("Printed at the foot of the quote"))

    def __init__(self, data: Any, stored: Mapping[str, Any]) -> None:
        super().__init__(data, initial=dict(_flattened(stored)))
        self.tables: dict[str, list[dict[str, str]]] = {}
        # The field that each path of the last values() came from: blank rows shift the others up.
        self.sources: dict[str, str] = {}
        for _row in range(MOST_TAXES):
            self.add_row(
                "taxes",
                name=_text(_("Tax"), placeholder="" if _row else "GST"),
                rate=_text(_("Rate, %"), inputmode="decimal"),
                registration=_text(_("Registration number")),
            )

    def add_row(self, table: str, **fields: forms.Field) -> None:
        rows = self.tables.setdefault(table, [])
        rows.append({key: f"{table}-{len(rows)}-{key}" for key in fields})
        self.fields.update({rows[-1][key]: field for key, field in fields.items()})

    @property
    def rows(self) -> dict[str, list[list[forms.BoundField]]]:
        return {table: [[self[name] for name in row.values()] for row in rows] for table, rows in self.tables.items()}

    def values(self) -> dict[str, Any]:
        typed = self.cleaned_data
        values = {name: typed[name] for name in self.declared_fields}
        for table, rows in self.tables.items():
            filled = [row for row in rows if any(isinstance(typed[name], str) and typed[name] for name in row.values())]
            values[table] = [{key: typed[name] for key, name in row.items() if typed[name] != ""} for row in filled]
            self.sources |= {f"{table}[{n}].{key}": name for n, row in enumerate(filled) for key, name in row.items()}
        return values

    @contextmanager
    def showing_refusals(self) -> Iterator[None]:
        with super().showing_refusals():
            try:
                yield
            except InputError as error:
                for problem in error.problems:
                    name = self.sources.get(problem.field, problem.field.replace(".", "-"))
                    self.add_error(*((name, problem.text) if name in self.fields else (None, str(problem))))


class RatesForm(DefaultsForm):
    kerf = Length(gettext_lazy("Saw kerf"))

    def __init__(self, data: Any, stored: Mapping[str, Any]) -> None:
        super().__init__(data, {**stored, "kerf": f"{stored['kerf']:g} mm"})
        self.fields["kerf"].required = True
        self.fields["kerf"].help_text = _("Left between pieces on a board, such as 5 mm or 3/16 in")
        self.labels = {
            "piece": (_("A piece"), _("To saw it and lay it out")),
            "joint": (_("A joint"), _("To place and press its two plates")),
            "ply": (_("A ply"), _("To lift, stack and band it")),
            "setup": (_("A set-up"), _("To set the table, once for each mark")),
            "nail": (_("A nail"), _("Supplied and driven, to join plies")),
            "bolt": (_("A bolt or screw"), _("Supplied and fitted, to join plies")),
        }
        self.fields.update({f"labour-{key}": _number(*words) for key, words in self.labels.items()})

    @property
    def labour(self) -> list[forms.BoundField]:
        return [self[f"labour-{key}"] for key in self.labels]

    def values(self) -> dict[str, Any]:
        return super().values() | {"labour": {key: self.cleaned_data[f"labour-{key}"] for key in self.labels}}


class QuoteForm(DefaultsForm):
    discount = _text(gettext_lazy("Discount, %"), gettext_lazy("Off the trusses, before tax"), inputmode="decimal")
    note = _paragraphs(gettext_lazy("Note to the customer"), gettext_lazy("Printed above the prices"))

    def __init__(self, data: Any, stored: Mapping[str, Any]) -> None:
        super().__init__(data, stored)
        posted = sum(f"extras-{n}-description" in (data or ()) for n in range(MOST_EXTRAS))
        for row in range(posted or min(len(stored["extras"]) + _SPARE_ROWS + (not stored["extras"]), MOST_EXTRAS)):
            self.add_row(
                "extras",
                description=_text(_("Description"), placeholder="" if row else _("Delivery, hangers, engineering")),
                quantity=_text(_("Quantity"), inputmode="decimal", placeholder="1"),
                price=_text(_("Each, $")),
                taxable=forms.BooleanField(label=_("Taxed"), required=False, initial=True),
            )

    def values(self) -> dict[str, Any]:
        return super().values() | {"discount": self.cleaned_data["discount"] or "0"}


def _flattened(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, Mapping | list):
        for key, each in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from _flattened(each, f"{path}-{key}".lstrip("-"))
    else:
        yield path, plain(value) if path.endswith(("markup", "discount", "rate", "quantity")) else value
