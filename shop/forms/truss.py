from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy

from design.core.fields import choose

from ..models import Catalogue, Truss
from . import loads, shapes, truss_fields
from .base import field_of
from .bindings import Binding, Ends
from .document import put, value_at
from .shapes import SKETCHES
from .truss_fields import WEB_LIST

FLOORS = {"floor", "custom"}
ROOF_LOADS = ("ground_snow", "rain", "snow", "wind_q50", "roof_width", "dead_on_slope")
ROOM_LOADS = ("room_live", "room_dead", "room_ceiling_dead")


class TrussForm(loads.LoadsForm):
    mark = field_of(Truss, "mark")
    quantity = field_of(Truss, "quantity", min=1, max=9999)
    type = forms.ChoiceField(
        label=gettext_lazy("Shape"),
        choices={name: sketch.label for name, sketch in SKETCHES.items()},
        widget=forms.RadioSelect,
    )

    def __init__(self, data: QueryDict | None, truss: Truss, *, imperial: bool) -> None:
        self.catalogue, inherited = Catalogue.current(), truss.job.loads
        self._stored_type = choose(value_at(truss.definition, "shape.type") or "common", SKETCHES)
        self._groups = {
            "basics": [*shapes.size_bindings(imperial), *truss_fields.web_bindings(imperial)],
            "right": shapes.cut_end_bindings(self._stored_type),
            "ends": [*shapes.heel_bindings(imperial), *truss_fields.bearing_bindings(imperial)],
            "lumber": truss_fields.lumber_bindings(self.catalogue, truss.definition.get("plate_series")),
            "loads": [*loads.load_bindings(inherited), *loads.occupancy_bindings(inherited)],
            "carried": loads.carried_bindings(),
            "flooring": loads.flooring_bindings(),
            "framing": truss_fields.splice_bindings(),
            "use": truss_fields.use_bindings(),
        }
        bindings = [binding for group in self._groups.values() for binding in group]
        initial = {"mark": truss.mark, "quantity": truss.quantity, "type": self._stored_type}
        super().__init__(data, bindings, truss.definition, imperial=imperial, initial=initial)
        self.shapes_of = self._shapes_of_fields()

    @property
    def details(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in ("mark", "quantity")} | {"definition": self.document}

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
        """Those that hold anything, so that nothing which shapes the truss is out of sight."""
        groups = {group: [name for each in held for name in each.fields] for group, held in self._groups.items()}
        groups["use"] += ["room_post"]
        groups["right"] += ["pitch_right", "overhang_right"]
        return {
            group for group, names in groups.items() if any(self[name].errors or self[name].value() for name in names)
        }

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
        return {
            **{name: used for fields in of_shape for name, used in fields.items()},
            **{binding.name: FLOORS for binding in self._groups["flooring"]},
            **dict.fromkeys(ROOF_LOADS, set(SKETCHES) - {"floor"}),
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
