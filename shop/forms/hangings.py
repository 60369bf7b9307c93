"""Hanging a truss on a girder, at one place or at a row of them."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from design.core.units import parse_length

from ..models import Truss
from ..models.hangings import Chord, End
from ..services.hanging_rules import MOST_HANGINGS
from .base import Form
from .values import Length


class HangForm(Form):
    def __init__(
        self, data: QueryDict | None, trusses: list[Truss], *, imperial: bool, initial: dict[str, Any]
    ) -> None:
        super().__init__(data, initial={"bearing": End.RIGHT, "count": 1, **initial})
        self.imperial, self.trusses = imperial, {str(truss.pk): truss for truss in trusses}
        self.echoes: dict[str, str] = {}
        girders_first = sorted(trusses, key=lambda truss: not truss.is_girder)
        chords = [("", _("The one that it bears by")), *Chord.choices]
        self.lengths = {
            "at": Length(_("First at"), _("From the girder's left end")),
            "spacing": Length(_("Spacing"), _("The truss's own")),
        }
        self.fields = {
            "truss": forms.ChoiceField(label=_("Truss"), choices=_marks(trusses)),
            "bearing": forms.ChoiceField(label=_("Hangs by its"), choices=End.choices),
            "girder": forms.ChoiceField(label=_("On the girder"), choices=_marks(girders_first)),
            "chord": forms.ChoiceField(label=_("Girder's chord"), choices=chords, required=False),
            **self.lengths,
            "count": forms.IntegerField(label=_("How many"), min_value=1, max_value=MOST_HANGINGS),
        }
        self.fields["chord"].help_text = _("An open-ended jack bears on both.")

    def chosen(self, name: str) -> Truss | None:
        return self.trusses.get(str(self[name].value()))

    def clean(self) -> None:
        typed, truss = self.cleaned_data, self.chosen("truss")
        mm = {name: self._length(name) for name in self.lengths if typed.get(name)}
        if "at" not in mm and "at" not in self.errors:
            self.add_error("at", forms.ValidationError(_("is required"), code="required"))
        if (typed.get("count") or 1) > 1 and mm.get("spacing", 1) <= 0 and "spacing" not in self.errors:
            self.add_error("spacing", _("must be more than 0"))
        if truss and not {"at", "spacing", "count"} & set(self.errors):
            spacing = mm.get("spacing") or truss.design.input["spacing"]
            typed["places"] = [mm["at"] + index * spacing for index in range(typed["count"])]

    @property
    def details(self) -> dict[str, Any]:
        typed = self.cleaned_data
        pair = {name: self.chosen(name) for name in ("truss", "girder")}
        return {**pair, "at": typed["places"], "bearing": typed["bearing"], "chord": typed["chord"]}

    def _length(self, name: str) -> float:
        try:
            self.echoes[name] = self.lengths[name].echo(self.cleaned_data[name], self.imperial)
            return parse_length(self.cleaned_data[name])
        except ValueError as error:
            self.add_error(name, str(error))
            return 0.0


def _marks(trusses: list[Truss]) -> list[tuple[Any, str]]:
    return [("", _("Choose…")), *((truss.pk, truss.mark) for truss in trusses)]
