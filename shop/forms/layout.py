from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from ..models.layout import Block
from .base import field_of
from .bindings import Binding
from .document import DocumentForm
from .values import Length, Pick, Pitch, Pressure, Value

NEEDED = ("length", "width", "pitch")


class BlockForm(DocumentForm):
    name = field_of(Block, "name")
    version = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: QueryDict | None, block: Block, *, imperial: bool) -> None:
        self.is_floor = str(block.definition.get("kind")).lower() == "floor"
        fields = _shared() | (_floor(imperial) if self.is_floor else _roof(imperial))
        bindings = [Binding(key, key, field, needed=key in NEEDED) for key, field in fields.items()]
        initial = {"name": block.name, "version": block.version}
        super().__init__(data, bindings, block.definition, imperial=imperial, initial=initial)
        self.fields["name"].required = False
        self.fields["discard_edits"] = forms.BooleanField(label=_("Discard the set's hand edits"), required=False)
        self.fields["length"].widget.attrs["autofocus"] = not (block.pk or self.is_bound)

    @property
    def details(self) -> dict[str, Any]:
        return {"name": self.cleaned_data["name"], "definition": self.document}

    @property
    def needs_wind(self) -> bool:
        return any(name in self.errors or self[name].value() for name in ("eave_height", "q50"))


def _shared() -> dict[str, Value]:
    return {
        "wall": Length(_("Bearing width of the walls"), "140 mm"),
        "x": Length(_("Corner at x"), "0"),
        "y": Length(_("Corner at y"), "0"),
        "turn": Value(_("Turned, degrees anticlockwise"), "0"),
        "storey": Value(_("Storey"), "1"),
    }


def _roof(imperial: bool) -> dict[str, Value]:
    ends = {"gable": _("Gable"), "hip": _("Hip")}
    return {
        "length": Length(_("Length"), _("Along the ridge")),
        "width": Length(_("Width"), _("Outside the walls")),
        "pitch": Pitch(_("Pitch"), "6/12"),
        "overhang": Length(_("Overhang"), _("None")),
        "heel": Length(_("Heel height"), _("Room for a 2x6")),
        "spacing": Length(_("Spacing"), "24 in" if imperial else "610 mm"),
        "left": Pick(_("Left end"), ends),
        "right": Pick(_("Right end"), {None: _("As the left"), **ends}),
        "setback": Length(_("Hip girder setback"), _("Choose for me")),
        "corner_plies": Pick(_("Corner girder plies"), {None: _("Choose for me"), 1: "1", 2: "2", 3: "3"}),
        "gable_overhang": Length(_("Gable overhang"), _("As the eaves")),
        "eave_height": Length(_("Eave height above ground"), _("As the job")),
        "q50": Pressure(_("Wind pressure, q50"), _("As the job")),
    }


def _floor(imperial: bool) -> dict[str, Value]:
    return {
        "length": Length(_("Length"), _("Along the bearing walls")),
        "width": Length(_("Width"), _("The trusses' span")),
        "depth": Length(_("Depth"), _("Choose for me")),
        "spacing": Length(_("Spacing"), "16 in" if imperial else "406 mm"),
        "on_flat": Pick(_("Lumber"), {None: _("Choose for me"), True: _("On flat, 4x2"), False: _("On edge, 2x4")}),
        "middle_bearing": Length(_("Middle bearing, from the front"), _("None")),
    }
