"""The load fields, shared by a job and by a truss that departs from it."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from .bindings import Binding
from .document import value_at
from .values import Length, Pick, Pressure


def load_bindings(inherited: Mapping[str, Any] | None = None) -> list[Binding]:
    """With `inherited`, the job's loads, every field may be left blank and shows what it would take."""

    def hint(key: str, own: str) -> str:
        value = value_at(inherited, key)
        return own if value is None else _("%s (job)") % value

    def pressure(key: str, label: str, own_hint: str, *, needed: bool = False) -> Binding:
        field = Pressure(label, hint(key, own_hint))
        field.help_text = _("kPa, or add psf") if inherited is None else ""
        return Binding(f"loads.{key}", key.replace(".", "_"), field, needed=needed and inherited is None)

    as_job = {} if inherited is None else {None: _("As the job")}
    measured = Pick(_("Top dead load is measured"), {**as_job, False: _("On plan"), True: _("Along the slope")})
    return [
        pressure("ground_snow", _("Ground snow, Ss"), _("Required"), needed=True),
        pressure("rain", _("Rain, Sr"), _("Required"), needed=True),
        pressure("top_dead", _("Top chord dead"), _("TPIC minimum")),
        pressure("bottom_dead", _("Bottom chord dead"), _("TPIC minimum")),
        pressure("bottom_live", _("Bottom chord live"), _("None")),
        pressure("wind.q50", _("Wind pressure, q50"), _("Not given")),
        Binding(
            "loads.roof_width", "roof_width", Length(_("Width of the whole roof"), hint("roof_width", _("Over 4.3 m")))
        ),
        Binding("loads.dead_on_slope", "dead_on_slope", measured),
    ]
