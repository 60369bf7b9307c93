"""The truss form's fields that are the same for every shape, by the section that holds them."""

from typing import Any

from django.utils.translation import gettext as _

from design.core.shapes.patterns import PATTERNS
from design.core.standards.editions import EDITIONS

from ..models import Catalogue
from .bindings import Binding, Rows, Sides
from .values import Bracing, Length, LumberName, Name, Pick, Value

WEB_LIST = "list"


class WebChoice(Pick):
    def shown(self, stored: Any, imperial: bool) -> str:
        return WEB_LIST if isinstance(stored, list) else super().shown(stored, imperial)


def web_bindings(imperial: bool) -> list[Binding]:
    patterns = {name: name.replace("_", " ").title().replace(" Post", " post") for name in PATTERNS}
    webs = WebChoice(_("Webs"), {None: _("Choose for me"), **patterns, WEB_LIST: _("My own list")})
    ends = {"top": Length(_("Top x")), "bottom": Length(_("Bottom x"))}
    return [
        Binding("webs", "webs", webs),
        Rows("webs", "web_list", _("Each web, by where it meets the chords"), ends, keep_empty=True),
        Binding("spacing", "spacing", Length(_("Spacing"), "2-0-0" if imperial else "610 mm")),
    ]


def bearing_bindings(imperial: bool) -> list[Binding]:
    details = {
        None: _("Choose for me"),
        "standard": _("Standard"),
        "girder": _("Girder heel"),
        "wedge": _("Wedge"),
        "slider": _("Slider"),
        "vertical": _("End vertical"),
    }
    bearing = {
        "from": Length(_("From x")),
        "width": Length(_("Width"), "0-5-8" if imperial else "140 mm"),
        "chord": Pick(_("Under"), {"bottom": _("Bottom"), "top": _("Top")}),
        "block": Length(_("On a block"), _("No")),
    }
    heels = Pick(_("Left heel detail"), details), Pick(_("Right heel detail"), details)
    return [
        Sides("heels", "detail", *heels, blank=None),
        Rows("bearings", "bearings", _("Bearings"), bearing, optional=["width", "chord", "block"]),
    ]


def lumber_bindings(catalogue: Catalogue, stored_series: Any) -> list[Binding]:
    chosen = _("Choose for me")
    roles = {
        "top": ("top_lumber", _("Top chord")),
        "bottom": ("bottom_lumber", _("Bottom chord")),
        "webs": ("web_lumber", _("Web lumber")),
    }
    series = Name(_("Plate series"), _("The plant's default"), catalogue.series_names, stored_series)
    picks = {
        "plate_method": Pick(_("Plate area method"), {"net": _("Net area"), "gross": _("Gross area")}),
        "joint_standard": Pick(_("Joints checked to"), {key: each.name for key, each in EDITIONS.items()}),
        "fastening.nails": Pick(_("Plies nailed with"), {"common": _("Common nails"), "power": _("Power nails")}),
        "fastening.through": Pick(_("Four or more plies add"), {"bolts": _("Bolts"), "screws": _("Screws")}),
    }
    return [
        *(
            Binding(f"lumber.{role}", name, LumberName(label, chosen, catalogue.parse_lumber))
            for role, (name, label) in roles.items()
        ),
        Binding("plies", "plies", Value(_("Plies"), chosen, inputmode="numeric")),
        Binding("plate_series", "plate_series", series),
        *_keyed(picks),
    ]


def splice_bindings() -> list[Binding]:
    def splices(chord: str, label: str) -> Rows:
        columns = {
            "at": Length(_("At x")),
            "moment": Pick(_("Joint"), {False: _("Pinned"), True: _("Moment")}),
            "blocked": Pick(_("Block"), {False: _("None"), True: _("Blocked")}),
        }
        return Rows(f"splices.{chord}", f"{chord}_splices", label, columns, optional=["moment", "blocked"], plain="at")

    return [
        Binding("stock_length", "stock_length", Length(_("Longest stock"), _("The longest in stock"))),
        splices("top", _("Top chord splices")),
        splices("bottom", _("Bottom chord splices")),
    ]


def use_bindings() -> list[Binding]:
    treatments = {
        "none": _("None"),
        "preservative": _("Preservative"),
        "incised": _("Preservative, incised"),
        "fire_retardant": _("Fire retardant"),
    }
    braces = {None: _("Choose for me"), "lateral": _("Lateral braces"), "t_brace": _("T-braces")}
    fields = {
        "top_bracing": Bracing(_("Purlin spacing"), _("Sheathed")),
        "bottom_bracing": Bracing(_("Bottom brace spacing"), _("As the ceiling needs")),
        "web_bracing": Pick(_("Web bracing"), braces),
        "ceiling": Pick(_("Ceiling"), {"gypsum": _("Gypsum board"), "other": _("Other"), "none": _("None")}),
        "load_sharing": Pick(_("Load sharing"), {True: _("Where allowed"), False: _("None")}),
        "flat_roof": Pick(_("Flat roof factor"), {False: _("By its own slopes"), True: _("Carries a flat roof")}),
        "service": Pick(_("Service"), {"dry": _("Dry"), "wet": _("Wet")}),
        "green_lumber": Pick(_("Lumber when pressed"), {False: _("Seasoned"), True: _("Green")}),
        "moisture": Value(_("Moisture when pressed, %"), _("Not measured"), inputmode="decimal"),
        "treatment": Pick(_("Treatment"), treatments),
        "treatment_factor": Value(_("Fire-retardant factor"), _("From the treater")),
        "seasoned_after_treatment": Pick(_("Dried after fire retardant"), {False: _("No"), True: _("Yes")}),
    }
    return _keyed(fields)


def _keyed(fields: dict[str, Any]) -> list[Binding]:
    return [Binding(path, path.replace(".", "_"), field) for path, field in fields.items()]
