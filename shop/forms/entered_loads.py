"""The loads that a designer enters one by one: points, lines, walls, drag, drifts and wind pressures."""

from django.utils.translation import gettext as _

from .bindings import Binding, Rows
from .cards import Cards, Condition
from .values import Force, Length, LineLoad, NetPressure, Pick, Pitch, Trapezoid, Value


def carried_bindings() -> list[Binding]:
    def cards(path: str, label: str, place: dict[str, Value], amount: type[Value], unit: str, **own: Value) -> Cards:
        columns = {
            "chord": Pick(_("Chord"), {"bottom": _("Bottom"), "top": _("Top")}, always_stored=True),
            **place,
            "dead": amount(_("Dead"), unit),
            "snow": amount(_("Snow"), unit),
            "live": amount(_("Live"), unit),
        }
        more = {
            "wind": amount(_("Wind"), unit),
            "uplift": amount(_("Wind uplift"), unit),
            "earthquake": amount(_("Earthquake, ±"), unit),
            "soil": amount(_("Soil"), unit),
            "direction": Pick(_("Acts"), {"down": _("Down"), "right": _("To the right")}),
            "all_plies": Pick(_("Carried by"), {False: _("One ply"), True: _("All plies")}),
            **({} if "label" in columns else {"label": Value(_("Label"), maxlength=40)}),
            **own,
        }
        return Cards(path, label, columns, needed=["chord", "at"], more=more)

    point = {"at": Length(_("At x")), "label": Value(_("Label"), maxlength=40)}
    least = {"least.snow": Force(_("Least snow"), _("The same")), "least.live": Force(_("Least live"), _("The same"))}
    drag = {
        "kind": Pick(_("Cause"), {"wind": _("Wind"), "earthquake": _("Earthquake")}, always_stored=True),
        **_stretch(),
        "force": Force(_("Whole force"), "N"),
        "resisted_from": Length(_("Resisted from x"), _("A bearing")),
        "resisted_to": Length(_("Resisted to x")),
    }
    return [
        cards("point_loads", _("Point loads"), point, Force, "N", **least),
        cards("line_loads", _("Line loads"), _stretch(), Trapezoid, "kN/m"),
        Cards("drag_loads", _("Drag loads"), drag, needed=["kind", "force"]),
    ]


def zone_bindings() -> list[Binding]:
    columns = {"from": Length(_("From x")), "to": Length(_("To x")), "width": Length(_("Width"))}
    return [Rows("tributary_zones", "tributary_zones", _("Stretches with another tributary width"), columns)]


def wall_bindings() -> list[Binding]:
    columns = {
        "weight": LineLoad(_("Weight"), "kN/m"),
        "at": Length(_("Crosses at x")),
        "from": Length(_("Or from x")),
        "to": Length(_("To x")),
    }
    return [Rows("walls", "walls", _("Partition walls"), columns, optional=["at", "from", "to"])]


def drift_bindings() -> list[Binding]:
    kinds = {"step": _("Roof step"), "projection": _("Projection"), "valley": _("Valley")}
    sides = {None: _("Choose"), "left": _("To the left"), "right": _("To the right"), "along": _("Alongside")}
    columns = {
        "kind": Pick(_("Snow gathers at"), kinds, always_stored=True, **{"data-first": True}),
        "side": Pick(_("Which lies"), sides),
        "at": Length(_("At x"), _("That end")),
        "distance": Length(_("Distance away"), "0"),
        "height": Length(_("Height above")),
        "length": Length(_("Its length")),
        "width": Length(_("Its width")),
    }
    more = {
        "pitch": Pitch(_("Upper pitch"), _("Flat")),
        "run": Length(_("Run this way")),
        "slippery": Pick(_("Upper roofing"), {False: _("Ordinary"), True: _("Slippery")}),
        "retained": Pick(_("Its snow"), {False: _("Can slide"), True: _("Is held")}),
        "parapet": Length(_("Parapet"), _("None")),
        "gap": Length(_("Gap between"), _("None")),
    }
    when: dict[str, Condition] = {
        "at": ("side", ("", "left", "right")),
        "distance": ("side", ("along",)),
        **dict.fromkeys(("height", "length"), ("kind", ("step", "projection"))),
        "width": ("kind", ("step", "valley")),
        **dict.fromkeys(more, ("kind", ("step",))),
    }
    return [Cards("loads.drifts", _("Drifts"), columns, needed=["kind", "side"], more=more, when=when)]


def pressure_bindings() -> list[Binding]:
    surfaces = {
        "left_wall": _("Left wall"),
        "left_roof": _("Left roof"),
        "right_roof": _("Right roof"),
        "right_wall": _("Right wall"),
    }
    columns = {key: NetPressure(label, "kPa") for key, label in surfaces.items()}
    named = {"name": Value(_("Case"), maxlength=60), **columns}
    return [Cards("loads.wind.pressures", _("Wind pressures, as given"), named, needed=surfaces)]


def _stretch() -> dict[str, Value]:
    return {"from": Length(_("From x"), _("Left end")), "to": Length(_("To x"), _("Right end"))}
