"""Single test results, for plate values by 5.2 of TPIC 1996."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from design.core.spec.plates import SHEAR_ANGLES

from .bindings import Binding
from .catalogue import TOOTH_SYMBOLS, EntryForm, Four, Number, ResultsForm
from .values import Value


class Results1996Form(EntryForm):
    def __init__(self, data: Any) -> None:
        self.fours = [Four("ultimate", _("Ultimate")), Four("slip", _("At 0.8 mm"))]
        steel = {"tension.along": _("Along the slots"), "tension.across": _("Across the slots")}
        steel |= {f"shear.{angle}": f"{angle}°" for angle in SHEAR_ANGLES}
        bindings = [
            Binding("species", "species", Value(_("Species tested"), "SPF", list="species"), needed=True),
            *self.fours,
            *(Binding(path, path.replace(".", "_"), Value(label)) for path, label in steel.items()),
            Binding("F_u_tested", "F_u_tested", Number(_("Tensile strength of the steel tested, MPa"))),
            Binding("F_u", "F_u", Number(_("Of a stronger steel now used, MPa"))),
        ]
        super().__init__(data, bindings, {"standard": "tpic1996"})
        for four in self.fours:
            for name in four.fields:
                del self.fields[name].widget.attrs["inputmode"]  # a number pad has no space

    def tooth_rows(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [(symbol, [self[f"{four.path}{n}"] for four in self.fours]) for n, symbol in enumerate(TOOTH_SYMBOLS)]


def results_form(query: QueryDict) -> EntryForm:
    if "standard" not in query:
        return ResultsForm(query or None)
    return Results1996Form(query if len(query) > 1 else None)
