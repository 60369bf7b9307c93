from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from design.core.catalogue import PLATE_SERIES
from design.core.fields import choose
from design.core.shapes.patterns import PATTERNS

from ..models import Truss
from .base import field_of
from .bindings import Binding, Ends, Rows
from .document import DocumentForm, value_at
from .loads import load_bindings
from .values import Bracing, Force, Length, LumberName, Pick, Pitch, Value

SHAPES = {"common": gettext_lazy("Common"), "mono": gettext_lazy("Mono"), "custom": gettext_lazy("Custom")}
SHAPE_KEYS = {
    "common": {"span", "pitch", "overhang", "heel", "butt_cut"},
    "mono": {"span", "pitch", "overhang", "heel", "butt_cut"},
    "custom": {"top", "bottom", "overhang"},
}
WEB_LIST = "list"


class TrussForm(DocumentForm):
    mark = field_of(Truss, "mark")
    quantity = field_of(Truss, "quantity", min=1, max=9999)
    type = forms.ChoiceField(label=gettext_lazy("Shape"), choices=SHAPES, widget=forms.RadioSelect)

    def __init__(self, data: QueryDict | None, truss: Truss, *, imperial: bool) -> None:
        self._stored_type = choose(value_at(truss.definition, "shape.type") or "common", SHAPES)
        self._groups = {
            "ends": _ends(imperial),
            "framing": _framing(imperial),
            "lumber": _lumber(),
            "loads": [*load_bindings(truss.job.loads), _point_loads()],
            "use": _use(),
        }
        bindings = [*_basics(imperial), *(binding for group in self._groups.values() for binding in group)]
        initial = {"mark": truss.mark, "quantity": truss.quantity, "type": self._stored_type}
        super().__init__(data, bindings, truss.definition, imperial=imperial, initial=initial)

    @property
    def details(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in ("mark", "quantity")} | {"definition": self.document}

    @property
    def open_groups(self) -> set[str]:
        """Those that hold anything, so that nothing which shapes the truss is out of sight."""
        groups = {group: [name for each in held for name in each.fields] for group, held in self._groups.items()}
        groups["right"] = ["pitch_right", "overhang_right"]
        return {
            group for group, names in groups.items() if any(self[name].errors or self[name].value() for name in names)
        }

    def starting_document(self) -> dict[str, Any]:
        document = super().starting_document()
        if "shape" not in document or self._type != self._stored_type:
            document["shape"] = {"type": self._type}
        if isinstance(document.get("webs"), list) != self._lists_webs:
            document.pop("webs", None)
        return document

    def bindings_in_use(self) -> list[Binding]:
        unused = {f"shape.{key}" for keys in SHAPE_KEYS.values() for key in keys - SHAPE_KEYS[self._type]}
        unused_webs = "webs" if self._lists_webs else "web_list"
        return [self._for_shape(each) for each in self.bindings if each.path not in unused and each.name != unused_webs]

    def _for_shape(self, binding: Binding) -> Binding:
        if self._type == "mono" and binding.name in ("pitch", "heel"):
            return Binding(binding.path, binding.name, binding.field, needed=binding.needed)
        return binding

    @property
    def _type(self) -> str:
        return self.cleaned_data.get("type", self._stored_type)

    @property
    def _lists_webs(self) -> bool:
        return self.cleaned_data.get("webs") == WEB_LIST


class WebChoice(Pick):
    def shown(self, stored: Any, imperial: bool) -> str:
        return WEB_LIST if isinstance(stored, list) else super().shown(stored, imperial)


def _basics(imperial: bool) -> list[Binding]:
    same = _("Same as left")
    patterns = {name: name.replace("_", " ").title().replace(" Post", " post") for name in PATTERNS}
    webs = WebChoice(_("Webs"), {None: _("Choose for me"), **patterns, WEB_LIST: _("My own list")})
    span = Length(_("Span"), _("e.g. %s") % ("25-6-8" if imperial else "7620, 25-0-0"))
    overhang = Length(_("Overhang"), _("None")), Length(_("Right overhang"), same)
    return [
        Binding("shape.span", "span", span, needed=True),
        Ends("shape.pitch", "pitch", Pitch(_("Pitch"), _("e.g. 8/12")), Pitch(_("Right pitch"), same), needed=True),
        Ends("shape.overhang", "overhang", *overhang, blank_left=0),
        Rows("shape.top", "top_points", _("Upper edge of the top chord"), _point(), keep_empty=True),
        Rows("shape.bottom", "bottom_points", _("Underside of the bottom chord"), _point(), keep_empty=True),
        Binding("webs", "webs", webs),
        Rows(
            "webs",
            "web_list",
            _("Each web, by where it meets the chords"),
            {"top": Length(_("Top x")), "bottom": Length(_("Bottom x"))},
            keep_empty=True,
        ),
        Binding("spacing", "spacing", Length(_("Spacing"), "2-0-0" if imperial else "610 mm")),
    ]


def _point() -> dict[int, Value]:
    return {0: Length(_("x from the left")), 1: Length(_("Height, y"))}


def _ends(imperial: bool) -> list[Binding]:
    heels = Length(_("Heel height"), _("From the butt cut")), Length(_("Right heel height"), _("Same as left"))
    bearing = {"from": Length(_("Left edge at x")), "width": Length(_("Width"), "0-5-8" if imperial else "140 mm")}
    return [
        Ends("shape.heel", "heel", *heels),
        Binding("shape.butt_cut", "butt_cut", Length(_("Butt cut"), "0-0-4" if imperial else "6.35 mm")),
        Rows("bearings", "bearings", _("Bearings"), bearing, optional=["width"]),
    ]


def _lumber() -> list[Binding]:
    chosen = _("Choose for me")
    series = Pick(_("Plate series"), {name: name for name in PLATE_SERIES})
    method = Pick(_("Plate area method"), {"net": _("Net area"), "gross": _("Gross area")})
    return [
        Binding("lumber.top", "top_lumber", LumberName(_("Top chord"), chosen)),
        Binding("lumber.bottom", "bottom_lumber", LumberName(_("Bottom chord"), chosen)),
        Binding("lumber.webs", "web_lumber", LumberName(_("Web lumber"), chosen)),
        Binding("plies", "plies", Value(_("Plies"), chosen, inputmode="numeric")),
        Binding("plate_series", "plate_series", series),
        Binding("plate_method", "plate_method", method),
    ]


def _framing(imperial: bool) -> list[Binding]:
    return [
        Binding("stock_length", "stock_length", Length(_("Longest stock"), "20-0-0" if imperial else "6096 mm")),
        Rows("splices.top", "top_splices", _("Top chord splices"), {None: Length(_("At x"))}),
        Rows("splices.bottom", "bottom_splices", _("Bottom chord splices"), {None: Length(_("At x"))}),
    ]


def _point_loads() -> Rows:
    columns = {
        "chord": Pick(_("Chord"), {"bottom": _("Bottom"), "top": _("Top")}, always_stored=True),
        "at": Length(_("At x")),
        "dead": Force(_("Dead"), "N"),
        "snow": Force(_("Snow"), "N"),
        "live": Force(_("Live"), "N"),
    }
    return Rows("point_loads", "point_loads", _("Point loads"), columns, optional=["dead", "snow", "live"])


def _use() -> list[Binding]:
    treatments = {
        "none": _("None"),
        "preservative": _("Preservative"),
        "incised": _("Preservative, incised"),
        "fire_retardant": _("Fire retardant"),
    }
    fields = {
        "top_bracing": Bracing(_("Purlin spacing"), _("Sheathed")),
        "bottom_bracing": Bracing(_("Bottom brace spacing"), _("As the ceiling needs")),
        "ceiling": Pick(_("Ceiling"), {"gypsum": _("Gypsum board"), "other": _("Other"), "none": _("None")}),
        "load_sharing": Pick(_("Load sharing"), {True: _("Where allowed"), False: _("None")}),
        "service": Pick(_("Service"), {"dry": _("Dry"), "wet": _("Wet")}),
        "green_lumber": Pick(_("Lumber when pressed"), {False: _("Seasoned"), True: _("Green")}),
        "treatment": Pick(_("Treatment"), treatments),
        "treatment_factor": Value(_("Fire-retardant factor"), _("From the treater")),
    }
    return [Binding(key, key, field) for key, field in fields.items()]
