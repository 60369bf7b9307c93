"""The load fields: a job's, and those of a truss that departs from them or adds to them."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from django.http import QueryDict
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from design.core.spec import flooring
from design.core.standards.nbc.live import USES

from .bindings import Binding, Sides
from .document import DocumentForm, put, value_at
from .values import Length, Pick, Pressure, Value

# The job's loads, on a truss's form. None on the job's own.
Inherited = Mapping[str, Any] | None


class LoadsForm(DocumentForm):
    """Its fields are in groups. Typing a roof snow load asks for loads as given, unless a code is chosen with it."""

    groups: dict[str, list[Binding]]
    gives_up_code = True  # when the roof snow is blanked

    def __init__(self, data: QueryDict | None, stored: Mapping[str, Any], **options: Any) -> None:
        super().__init__(data, [binding for group in self.groups.values() for binding in group], stored, **options)

    @property
    def open_groups(self) -> set[str]:
        """Those that hold anything, so that nothing which shapes a truss is out of sight."""
        return {
            group
            for group, bindings in self.groups.items()
            if self.holds_any(name for binding in bindings for name in binding.fields)
        }

    def holds_any(self, names: Iterable[str]) -> bool:
        return any(self[name].errors or self[name].value() for name in names)

    def clean(self) -> None:
        super().clean()
        before, after = (value_at(each, "loads.snow") is not None for each in (self.stored, self.document))
        if after != before and "code" not in self.changed_data and (after or self.gives_up_code):
            put(self.document, "loads.code", "given" if after else None)

    def worded(self, text: str) -> str:
        return text.replace("loads.wind.pressures", _("the wind pressures")).replace("eave_height", _("eave height"))

    def describing(self, path: str) -> tuple[str, Any]:
        """The label and the field, if there is one, for a path in the form's details."""
        path = path.removeprefix("definition.")
        field = next((each.field for each in self.bindings if each.path == path), self.fields.get(path))
        return str(field.label) if field else capfirst(re.sub("[._]", " ", path.removeprefix("loads."))), field


class _Fields:
    """On a truss's form every field may be left blank, and shows what it would take from the job."""

    def __init__(self, inherited: Inherited) -> None:
        self.inherited = inherited

    def typed(self, kind: type[Value], key: str, label: str, hint: str = "") -> Binding:
        value = value_at(self.inherited, key)
        return self._bound(key, kind(label, hint if value is None else _("%s (job)") % value))

    def pick(self, key: str, label: str, options: Mapping[Any, str]) -> Binding:
        """The first option is the engine's default."""
        if self.inherited is not None:
            value = value_at(self.inherited, key)
            taken = next(iter(options.values())) if value is None else Pick(label, options).named(value)
            options = {None: _("%s (job)") % taken} | {each: text for each, text in options.items() if each is not None}
        return self._bound(key, Pick(label, options))

    def _bound(self, key: str, field: Value) -> Binding:
        return Binding(f"loads.{key}", key.replace(".", "_"), field)


def code_names() -> dict[str, str]:
    return {
        "part9": _("Part 9: houses, small buildings"),
        "part4": _("Part 4: other buildings"),
        "part2": _("Part 2: large farm buildings"),
        "farm": _("Farm, low human occupancy"),
        "given": _("Roof snow as given"),
    }


def site_bindings(inherited: Inherited = None) -> list[Binding]:
    """What the weather puts on the roof."""
    fields = _Fields(inherited)
    importance = {"normal": _("Normal"), "low": _("Low"), "high": _("High"), "post_disaster": _("Post-disaster")}
    exposure = {"sheltered": _("Sheltered"), "rural": _("Open, rural"), "arctic": _("Open, past the treeline")}
    categories = {2: _("2: ordinary"), 1: _("1: small and even"), 3: _("3: large, left open")}
    return [
        fields.pick("code", _("Building code"), code_names()),
        fields.typed(Pressure, "ground_snow", _("Ground snow, Ss"), "kPa"),
        fields.typed(Pressure, "rain", _("Rain, Sr"), "kPa"),
        fields.typed(Pressure, "wind.q50", _("Wind pressure, q50"), "kPa"),
        fields.typed(Pressure, "snow", _("Roof snow, as given"), _("By the code")),
        fields.typed(Pressure, "authority_snow", _("Authority's roof snow"), _("None set")),
        fields.typed(Length, "roof_width", _("Width of the whole roof"), _("Over 4.3 m")),
        fields.typed(Length, "building.length", _("Building length"), _("Along the ridge")),
        fields.typed(Length, "building.width", _("Building width")),
        fields.typed(Length, "building.eave_height", _("Eave height"), _("Above grade")),
        fields.pick("importance", _("Importance"), {None: _("By the code"), **importance}),
        fields.pick("exposure", _("Roof exposure"), exposure),
        fields.pick("slippery", _("Roofing"), {False: _("Ordinary"), True: _("Slippery, unobstructed")}),
        fields.pick("wind.terrain", _("Ground upwind"), {"open": _("Open"), "rough": _("Rough: town or woods")}),
        fields.pick("wind.category", _("Openings category"), categories),
        fields.typed(Value, "wind.hill", _("Hill factor, Ct"), "1"),
    ]


def weight_bindings(inherited: Inherited = None) -> list[Binding]:
    fields, least = _Fields(inherited), _("TPIC minimum")
    return [
        fields.typed(Pressure, "top_dead", _("Top chord dead"), least),
        fields.typed(Pressure, "bottom_dead", _("Bottom chord dead"), least),
        fields.pick("dead_on_slope", _("Top dead load is measured"), {False: _("On plan"), True: _("Along the slope")}),
        fields.typed(Pressure, "bottom_live", _("Bottom chord live"), least),
    ]


def occupancy_bindings(inherited: Inherited = None) -> list[Binding]:
    fields = _Fields(inherited)
    uses = {key: f"{capfirst(use.name)}, {use.uniform:g} kPa" for key, use in USES.items()}
    return [
        fields.pick("occupancy", _("Occupancy"), {None: _("A dwelling's floors and attics"), **uses}),
        fields.typed(Value, "sustained", _("Long-term share of live load"), _("0 to 1; by occupancy")),
        fields.typed(Pressure, "partitions", _("Partition allowance"), _("By occupancy")),
    ]


def own_weight_bindings(inherited: Inherited = None) -> list[Binding]:
    """Those that differ from truss to truss."""
    fields = _Fields(inherited)
    return [
        fields.typed(Pressure, "top_live", _("Top chord live"), _("By the code")),
        fields.typed(Pressure, "soil", _("Soil on the top chord"), _("None")),
        fields.typed(Pressure, "room_live", _("Room live"), _("By occupancy")),
        fields.typed(Pressure, "room_dead", _("Room floor dead"), "0.5"),
        fields.typed(Pressure, "room_ceiling_dead", _("Room lining dead"), "0.35"),
        Binding("tributary", "tributary", Length(_("Tributary width"), _("The spacing"))),
    ]


def place_bindings(inherited: Inherited = None) -> list[Binding]:
    """Where the truss stands in the wind."""
    options: dict[Any, str] = {True: _("Exposed to wind"), False: _("Shielded")}
    as_job = value_at(inherited, "exposed_ends") not in (None, True)
    choices = {None: _("As the job"), **options} if as_job else options
    return [
        _Fields(inherited).typed(Length, "from_end", _("From the nearer end wall"), _("In the end zone")),
        Sides(
            "loads.exposed_ends",
            "exposed",
            Pick(_("Left end vertical"), choices),
            Pick(_("Right end vertical"), choices),
            blank=True,
        ),
    ]


def flooring_bindings() -> list[Binding]:
    sizes = sorted(flooring.STRONGBACK_SIZES, key=lambda size: size != "2x6")
    rows = {None: _("Choose for me"), 0: _("None"), 1: _("One row"), 2: _("Two rows")}
    boards: dict[Any, str] = {None: _("As the ceiling"), **{name: name.capitalize() for name in flooring.CEILINGS}}
    methods = {None: _("Choose for me"), "ccmc": "CCMC", "o86": "CSA O86"}
    fields = {
        "subfloor": Pick(_("Subfloor, mm"), {name: name for name in flooring.SUBFLOORS}),
        "glued": Pick(_("Subfloor is"), {False: _("Nailed"), True: _("Glued and nailed")}),
        "strongbacks": Pick(_("Strongbacks"), rows),
        "strongback_size": Pick(_("Strongback size"), {size: size for size in sizes}),
        "topping": Length(_("Concrete topping"), _("None")),
        "ceiling": Pick(_("Ceiling board, mm"), boards),
        "method": Pick(_("Method"), methods),
    }
    names = {"ceiling": "ceiling_board", "method": "vibration_method"}
    return [Binding(f"flooring.{key}", names.get(key, key), field) for key, field in fields.items()]
