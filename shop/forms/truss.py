import re
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext, gettext_lazy, ngettext

from design.core.fields import choose
from design.core.preview import preview_truss

from ..models import Catalogue, Truss
from . import entered_loads, loads, pins, shapes, truss_fields
from .base import field_of
from .bindings import Binding, Ends
from .document import put, value_at
from .opened import Opened
from .shapes import SKETCHES
from .truss_fields import WEB_LIST
from .us_rules import us_bindings

FLOORS = {"floor", "custom"}
# A floor's live load depends on these too.
ANY_SITE = ("code", "importance")
ROOM_LOADS = ("room_live", "room_dead", "room_ceiling_dead")
DETAILS = ("mark", "quantity", "is_girder")


def details_of(truss: Truss) -> dict[str, Any]:
    return {name: getattr(truss, name) for name in (*DETAILS, "definition")}


class TrussForm(loads.LoadsForm):
    mark = field_of(Truss, "mark")
    quantity = field_of(Truss, "quantity", min=1, max=9999)
    type = forms.ChoiceField(
        label=gettext_lazy("Shape"),
        choices={name: sketch.label for name, sketch in SKETCHES.items()},
        widget=forms.RadioSelect,
    )
    is_girder = forms.BooleanField(label=gettext_lazy("It is to carry other trusses"), required=False)

    def __init__(self, data: QueryDict | None, truss: Truss, *, imperial: bool) -> None:
        self.truss, self.catalogue, inherited = truss, Catalogue.current(), truss.job.loads
        self.opened = Opened.sent_with(data) or Opened(truss.job_id, truss.version, details_of(truss))
        definition = self.opened.details["definition"]
        self._stored_type = choose(value_at(definition, "shape.type") or "common", SKETCHES)
        self.groups = {
            "basics": [*shapes.size_bindings(imperial), *truss_fields.web_bindings(imperial)],
            "right": shapes.cut_end_bindings(self._stored_type),
            "ends": [*shapes.heel_bindings(imperial), *truss_fields.bearing_bindings(imperial)],
            "lumber": truss_fields.lumber_bindings(self.catalogue, definition.get("plate_series")),
            "loads": [
                *loads.weight_bindings(inherited),
                *loads.own_weight_bindings(inherited),
                *entered_loads.zone_bindings(),
            ],
            "site": loads.site_bindings(inherited),
            "weather": [
                *loads.place_bindings(inherited),
                *entered_loads.drift_bindings(),
                *entered_loads.pressure_bindings(),
            ],
            "occupancy": [*loads.occupancy_bindings(inherited), *entered_loads.wall_bindings()],
            "carried": entered_loads.carried_bindings(),
            "flooring": loads.flooring_bindings(),
            "framing": truss_fields.splice_bindings(),
            "use": truss_fields.use_bindings(),
            "us": us_bindings(),
        }
        initial = {**self.opened.details, "type": self._stored_type}
        super().__init__(data, definition, imperial=imperial, initial=initial)
        if field := pins.pins_field(definition):
            self.fields["pins"] = field
        self.shapes_of = self._shapes_of_fields()

    @property
    def details(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in DETAILS} | {"definition": self.document}

    @property
    def shape(self) -> str:
        chosen = self["type"].value()
        return chosen if chosen in SKETCHES else self._stored_type

    @property
    def heel_follows_lumber(self) -> bool:
        return self._shows("heel") and value_at(self.document, "shape.heel") is None

    @property
    def picker(self) -> list[tuple[Any, shapes.Sketch]]:
        return list(zip(self["type"], SKETCHES.values(), strict=True))

    @property
    def other_hints(self) -> dict[str, dict[str, str]]:
        return shapes.other_hints(self.imperial)

    @property
    def open_groups(self) -> set[str]:
        elsewhere = {"use": ["room_post"], "right": ["pitch_right", "overhang_right"], "carried": ["is_girder"]}
        return super().open_groups | {group for group, names in elsewhere.items() if self.holds_any(names)}

    def clean(self) -> None:
        super().clean()
        if width := self.echoes.get("tributary", "").partition(" · ")[0]:
            # It overrides the spacing from another part of the form.
            notes = self.echoes.get("spacing", "").partition(" · ")[0], gettext("loaded width %s") % width
            self.echoes["spacing"] = "; ".join(filter(None, notes))
        choice = self.cleaned_data.get("pins")
        if choice == pins.ALL:
            self.document = {key: value for key, value in self.document.items() if key not in pins.EDITOR_KEYS}
        elif choice == pins.UNFIT and not set(self.errors) - {"mark", "quantity"}:
            count = pins.drop_unfit_pins(self.document, lambda: preview_truss(self.truss.truss_file_of(self.document)))
            self.echoes["pins"] = ngettext("%d is dropped", "%d are dropped", count) % count

    def worded(self, text: str) -> str:
        return re.sub(r"; [^;]*remove the (plate's )?pin$", gettext(", so a pin does not fit"), super().worded(text))

    def _field_for(self, path: str) -> str | None:
        return "pins" if path.startswith(pins.EDITOR_KEYS) and "pins" in self.fields else super()._field_for(path)

    def starting_document(self) -> dict[str, Any]:
        document = super().starting_document()
        if "shape" not in document or self.shape != self._stored_type:
            for binding in self.bindings:
                if not self._shows(binding.name):
                    put(document, binding.path, None)
            document["shape"] = {"type": self.shape}
        if isinstance(document.get("webs"), list) != self._lists_webs:
            document.pop("webs", None)
        return document

    def bindings_in_use(self) -> list[Binding]:
        unused_webs = "webs" if self._lists_webs else "web_list"
        return [self._for_shape(each) for each in self.bindings if self._shows(each.name) and each.name != unused_webs]

    def _shapes_of_fields(self) -> dict[str, set[str]]:
        """Of the fields that only some shapes have."""
        of_shape = (shapes.shapes_using(each) for each in self.bindings if each.path.startswith("shape."))
        of_weather = (name for each in (*self.groups["site"], *self.groups["weather"]) for name in each.fields)
        of_roof = {*of_weather, "dead_on_slope"} - set(ANY_SITE)
        return {
            **{name: used for fields in of_shape for name, used in fields.items()},
            **{binding.name: FLOORS for binding in self.groups["flooring"]},
            **dict.fromkeys(of_roof, set(SKETCHES) - {"floor"}),
            **dict.fromkeys(ROOM_LOADS, shapes.shapes_with("room")),
        }

    def _shows(self, name: str) -> bool:
        return self.shape in self.shapes_of.get(name, SKETCHES)

    def _for_shape(self, binding: Binding) -> Binding:
        if isinstance(binding, Ends) and not self._shows(binding.right):
            return Binding(binding.path, binding.name, binding.field, needed=binding.needed)
        return binding

    @property
    def _lists_webs(self) -> bool:
        return self.cleaned_data.get("webs") == WEB_LIST
