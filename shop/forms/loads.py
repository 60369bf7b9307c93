"""The load fields: a job's, and those of a truss that departs from them or adds to them."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from design.core.spec.loads import STRONGBACK_SIZES, SUBFLOORS

from .bindings import Binding, Rows
from .document import DocumentForm, put, value_at
from .values import Force, Length, LineLoad, Pick, Pressure, Value


class LoadsForm(DocumentForm):
    """Typing a roof snow load is what asks for loads as given, so `code` has no field of its own."""

    def clean(self) -> None:
        super().clean()
        before, after = (value_at(each, "loads.snow") is not None for each in (self.stored, self.document))
        if after != before:
            put(self.document, "loads.code", "given" if after else None)


class SiteLoad(Binding):
    def missing(self, typed: Mapping[str, str]) -> list[str]:
        return [] if typed["snow"] else super().missing(typed)


def load_bindings(inherited: Mapping[str, Any] | None = None) -> list[Binding]:
    """With `inherited`, the job's loads, every field may be left blank and shows what it would take."""
    for_job = inherited is None
    site = {"ground_snow": _("Ground snow, Ss"), "rain": _("Rain, Sr")}
    pressures = {
        "snow": (_("Roof snow, as given"), _("By Part 9")),
        "top_dead": (_("Top chord dead"), _("TPIC minimum")),
        "bottom_dead": (_("Bottom chord dead"), _("TPIC minimum")),
        "bottom_live": (_("Bottom chord live"), _("TPIC minimum")),
        "wind.q50": (_("Wind pressure, q50"), _("Not given")),
    }
    as_job = {} if for_job else {None: _("As the job")}
    measured = Pick(_("Top dead load is measured"), {**as_job, False: _("On plan"), True: _("Along the slope")})
    width = Length(_("Width of the whole roof"), _hint(inherited, "roof_width", _("Over 4.3 m")))
    return [
        *(
            SiteLoad(f"loads.{key}", key, _pressure(inherited, key, label, _("Required")), needed=for_job)
            for key, label in site.items()
        ),
        *_pressure_bindings(inherited, pressures),
        Binding("loads.roof_width", "roof_width", width),
        Binding("loads.dead_on_slope", "dead_on_slope", measured),
    ]


def occupancy_bindings(inherited: Mapping[str, Any]) -> list[Binding]:
    pressures = {
        "top_live": (_("Top chord live"), _("Roof 0, floor 1.9")),
        "room_live": (_("Room live"), "1.9"),
        "room_dead": (_("Room floor dead"), "0.5"),
        "room_ceiling_dead": (_("Room lining dead"), "0.35"),
    }
    return _pressure_bindings(inherited, pressures)


def flooring_bindings() -> list[Binding]:
    sizes = sorted(STRONGBACK_SIZES, key=lambda size: size != "2x6")
    rows = {None: _("Choose for me"), 0: _("None"), 1: _("One row"), 2: _("Two rows")}
    fields = {
        "subfloor": Pick(_("Subfloor, mm"), {name: name for name in SUBFLOORS}),
        "glued": Pick(_("Subfloor is"), {False: _("Nailed"), True: _("Glued and nailed")}),
        "strongbacks": Pick(_("Strongbacks"), rows),
        "strongback_size": Pick(_("Strongback size"), {size: size for size in sizes}),
    }
    return [Binding(f"flooring.{key}", key, field) for key, field in fields.items()]


def carried_bindings() -> list[Binding]:
    def rows(name: str, label: str, place: dict[str, Value], amount: type[Value], unit: str) -> Rows:
        columns = {
            "chord": Pick(_("Chord"), {"bottom": _("Bottom"), "top": _("Top")}, always_stored=True),
            **place,
            "dead": amount(_("Dead"), unit),
            "snow": amount(_("Snow"), unit),
            "live": amount(_("Live"), unit),
            "all_plies": Pick(_("Carried by"), {False: _("One ply"), True: _("All plies")}),
        }
        return Rows(name, name, label, columns, optional=set(columns) - {"chord", "at"})

    stretch: dict[str, Value] = {"from": Length(_("From x"), _("Left end")), "to": Length(_("To x"), _("Right end"))}
    return [
        rows("point_loads", _("Point loads"), {"at": Length(_("At x"))}, Force, "N"),
        rows("line_loads", _("Line loads"), stretch, LineLoad, "kN/m"),
    ]


def _hint(inherited: Mapping[str, Any] | None, key: str, own: str) -> str:
    value = value_at(inherited, key)
    return own if value is None else _("%s (job)") % value


def _pressure(inherited: Mapping[str, Any] | None, key: str, label: str, hint: str) -> Pressure:
    field = Pressure(label, _hint(inherited, key, hint))
    field.help_text = _("kPa, or add psf") if inherited is None else ""
    return field


def _pressure_bindings(inherited: Mapping[str, Any] | None, texts: Mapping[str, tuple[str, str]]) -> list[Binding]:
    return [
        Binding(f"loads.{key}", key.replace(".", "_"), _pressure(inherited, key, *text)) for key, text in texts.items()
    ]
