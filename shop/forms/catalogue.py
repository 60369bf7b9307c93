"""Forms for the catalogue's entries. The limits are the engine's, whose refusals they show at their fields."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from design.core.spec.plates import SHEAR_ANGLES
from design.core.units import FOOT

from .base import Form
from .bindings import Binding, Rows
from .document import DocumentForm
from .values import Pick, Value

TOOTH_SYMBOLS = ("p", "q", "p′", "q′")


def lengths_text(lengths: list[float]) -> str:
    if all(round(mm / FOOT, 6).is_integer() for mm in lengths):
        return f"{', '.join(f'{mm / FOOT:.0f}' for mm in lengths)} ft"
    return f"{', '.join(f'{mm:.10g}' for mm in lengths)} mm"


class Lengths(Value):
    def shown(self, stored: Any, imperial: bool) -> str:
        return lengths_text(stored)


class Price(Value):
    def shown(self, stored: Any, imperial: bool) -> str:
        return f"{stored:.2f}" if round(stored, 2) == stored else str(stored)


class Number(Value):
    def __init__(self, label: Any, hint: Any = "") -> None:
        super().__init__(label, hint, inputmode="decimal")


def _bound(path: str, field: Value, needed: bool = True) -> Binding:
    return Binding(path, path.replace(".", "_"), field, needed=needed)


def _steel(tension: str, shear: str, needed: bool) -> list[Binding]:
    return [
        _bound(f"{tension}.along", Number(_("Along the slots")), needed),
        _bound(f"{tension}.across", Number(_("Across the slots")), needed),
        *(_bound(f"{shear}.{angle}", Number(f"{angle}°"), needed) for angle in SHEAR_ANGLES),
    ]


class EntryForm(DocumentForm):
    def __init__(self, data: Any, bindings: list[Binding], stored: Mapping[str, Any], **initial: Any) -> None:
        super().__init__(data, bindings, stored, imperial=False, initial=initial)

    def shear_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith(("shear_", "v_uL_"))]


class StockForm(EntryForm):
    version = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any, items: list[Any], version: str) -> None:
        columns = {
            "name": Value(_("Size, species and grade"), "2x4 SPF No.2", list="lumber-names"),
            "lengths": Lengths(_("Lengths"), "8, 10, 12 ft"),
            "price": Price(_("Price, $ a metre")),
        }
        super().__init__(data, [Rows("lumber", "lumber", _("Lumber"), columns)], {"lumber": items}, version=version)


class CompositeForm(EntryForm):
    narrow_edge = forms.BooleanField(label=_("The report approves plates in the narrow edge"), required=False)

    def __init__(self, data: Any, stored: Mapping[str, Any]) -> None:
        strengths = {
            "f_b": _("Bending"),
            "f_v": _("Shear"),
            "f_c": _("Compression along the grain"),
            "f_cp": _("Compression across the grain"),
            "f_t": _("Tension"),
            "E": _("Modulus of elasticity"),
        }
        sizes = {
            "thickness": Value(_("Thickness, mm")),
            "depth": Value(_("Depth, mm")),
            "K_Zb": Number(_("Size factor in bending")),
            "K_Zt": Number(_("Size factor in tension")),
        }
        bindings = [
            _bound("name", Value(_("Product name"))),
            _bound("maker", Value(_("Maker"))),
            _bound("listing", Value(_("Evaluation report"), "CCMC 00000-R")),
            *(_bound(key, Number(label)) for key, label in strengths.items()),
            Rows("sizes", "sizes", _("Sizes"), sizes),
        ]
        super().__init__(data, bindings, stored or {"sizes": [{}]}, narrow_edge=stored.get("narrow_edge"))

    def clean(self) -> None:
        super().clean()
        self.document["narrow_edge"] = self.cleaned_data["narrow_edge"]


class Groups(Rows):
    """A group's two lists of four values are eight columns."""

    LISTS = {kind: [f"{kind}{index}" for index in range(4)] for kind in ("ultimate", "slip")}

    def __init__(self, with_composites: bool) -> None:
        columns: dict[str, Value] = {"species": Value(_("Species"), "SPF", list="species")}
        for kind, label in (("ultimate", _("Ultimate")), ("slip", _("Slip"))):
            labels = (f"{label} {symbol}" for symbol in TOOTH_SYMBOLS)
            columns |= dict(zip(self.LISTS[kind], map(Number, labels), strict=True))
        factors = {"K_mu_sawn": Number(_("Moisture, ultimate")), "K_ms_sawn": Number(_("Moisture, slip"))}
        columns |= factors if with_composites else {}
        super().__init__("groups", "groups", _("Teeth, MPa of net area"), columns, optional=factors)

    def shown(self, stored: Any, imperial: bool) -> dict[str, str]:
        groups = [dict(group) for group in stored or ()]
        for group in groups:
            for kind, columns in self.LISTS.items():
                group |= zip(columns, group.get(kind, ()), strict=False)
        return super().shown(groups, imperial)

    def value(self, typed: Mapping[str, str]) -> Any:
        groups = super().value(typed)
        for group in groups or ():
            group |= {kind: [group.pop(column) for column in columns] for kind, columns in self.LISTS.items()}
        return groups

    def places(self, typed: Mapping[str, str]) -> dict[str, str]:
        places = super().places(typed)
        return places | {f"{path[:-1]}[{path[-1]}]": cell for path, cell in places.items() if path[-1].isdigit()}


class SeriesForm(EntryForm):
    def __init__(self, data: Any, stored: Mapping[str, Any], *, with_composites: bool) -> None:
        standards = {"tpic2019": _("TPIC 2019"), "tpic1996": _("TPIC 1996: for joints to 1996 only")}
        bindings = [
            _bound("name", Value(_("Series name"))),
            _bound("maker", Value(_("Maker"))),
            _bound("listing", Value(_("Listing number"), "CCMC 00000-L"), needed=False),
            _bound("gauge", Number(_("Gauge"))),
            _bound("thickness", Value(_("Steel thickness, mm"))),
            _bound("F_y", Number(_("Yield strength, MPa"))),
            _bound("F_u", Number(_("Ultimate strength, MPa"))),
            _bound("teeth_per_mm2", Value(_("Teeth a mm²"), _("or 8/in2"))),
            _bound("tooth_length", Value(_("Tooth length, mm"))),
            _bound("standard", Pick(_("Derived by"), standards), needed=False),
            Groups(with_composites),
            *_steel("tension", "shear", needed=True),
            Rows("sizes", "sizes", _("Sizes"), {"size": Value(_("Size"), "3x4"), "price": Price(_("Price, $"))}),
        ]
        super().__init__(data, bindings, {"groups": [{}], **stored})


class Four(Binding):
    """A list of four values, for p, q, p' and q'."""

    def __init__(self, path: str, label: Any) -> None:
        super().__init__(path, path, Number(label))
        self.fields = {f"{path}{index}": Number(f"{label}, {symbol}") for index, symbol in enumerate(TOOTH_SYMBOLS)}

    def shown(self, stored: Any, imperial: bool) -> dict[str, str]:
        return dict.fromkeys(self.fields, "")

    def missing(self, typed: Mapping[str, str]) -> list[str]:
        return [name for name in self.fields if not typed[name]]

    def value(self, typed: Mapping[str, str]) -> Any:
        return [typed[name] for name in self.fields]

    def places(self, typed: Mapping[str, str]) -> dict[str, str]:
        return {f"{self.path}[{index}]": name for index, name in enumerate(self.fields)}


class ResultsForm(EntryForm):
    """The results of CSA S347 tests."""

    def __init__(self, data: Any) -> None:
        self.fours = [Four("R_u", _("Mean ultimate")), Four("CV", _("Variation")), Four("R_s", _("Mean at 0.8 mm"))]
        factors = {
            "K_pu": Number(_("Roller press factor, ultimate"), "1"),
            "K_ps": Number(_("Roller press factor, slip"), "1"),
            "K_mu": Number(_("Ultimate, to itself")),
            "K_ms": Number(_("Slip, to itself")),
            "K_mu_sawn": Number(_("Ultimate, to sawn lumber")),
            "K_ms_sawn": Number(_("Slip, to sawn lumber")),
            "CF": Number(_("Steel correction factor")),
        }
        bindings = [
            _bound("species", Value(_("Species tested"), "SPF", list="species")),
            *self.fours,
            *(_bound(key, field, needed=False) for key, field in factors.items()),
            *_steel("t_uL", "v_uL", needed=False),
        ]
        super().__init__(data, bindings, {})

    def tooth_rows(self) -> list[tuple[str, Any, list[forms.BoundField]]]:
        loadings = (
            _("along the grain and the slots"),
            _("across the grain, along the slots"),
            _("along the grain, across the slots"),
            _("across the grain and the slots"),
        )
        return [
            (symbol, loadings[index], [self[f"{four.path}{index}"] for four in self.fours])
            for index, symbol in enumerate(TOOTH_SYMBOLS)
        ]


class ConfirmForm(Form):
    version = forms.CharField(widget=forms.HiddenInput, required=False)
    checked = forms.BooleanField(
        label=_("I have checked every value above against the listing"),
        error_messages={"required": _("Tick this once you have checked them.")},
    )
    same_as_sample = forms.BooleanField(
        label=_("The listing really gives the strengths that are the same as the sample's"), required=False
    )
