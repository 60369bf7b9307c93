"""A job's site in a few words: the snow that it comes to, and the facts on the job's page."""

import re
from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from design.core import InputError
from design.core.loads.roof import roof_of
from design.core.loads.snowfall import snowfall_of
from design.core.shapes.outline import Outline
from design.core.units import format_length, parse_length, parse_pressure

from ..models import Job
from ..models.climate import Town
from ..services.jobs import check_loads
from . import loads as fields
from .climate_site import override_note, table_values
from .document import value_at
from .values import Length, Pick, Pressure

_LEVEL = Outline(((0, 300), (1000, 300)), ((0, 0), (1000, 0)), (0, 0))


def roof_snow(loads: Mapping[str, Any]) -> tuple[float, str] | None:
    """In kPa on a level roof at the eave, with its working. None while something that it needs is missing."""
    try:
        spec = check_loads(loads)
    except InputError:
        return None
    snowfall = snowfall_of(spec, _LEVEL, roof_of(_LEVEL, spec.loads.building), spec.loads.code)
    working = ", ".join(step.formula for step in snowfall.sum("S", 0) if step.name == "S")
    return snowfall.on(), re.sub(r"\b([A-Z])_(\w)\b", r"\1\2", working)


def in_both_units(kpa: float) -> str:
    return f"{kpa:.2f} kPa · {kpa / parse_pressure('1 psf'):.1f} psf"


def site_facts(job: Job, imperial: bool) -> list[tuple[Any, str]]:
    """Each with its label. A load that differs from the town's says so."""
    location = job.loads.get("location")
    table = table_values(Town.objects.one_named(str(location)) if location else None)
    shown = {"loads": {**job.loads, "code": job.loads.get("code") or "part9"}}
    facts: list[tuple[Any, str]] = [(_("Town"), str(location))] if location else []
    groups = (fields.site_bindings, fields.weight_bindings, fields.occupancy_bindings, fields.own_weight_bindings)
    for binding in (binding for group in groups for binding in group()):
        value, field = value_at(shown, binding.path), binding.field
        if value is None or value is False or binding.name.startswith("building_"):
            continue
        if isinstance(field, Pressure):
            text = field.echo(str(value), imperial) if imperial else f"{round(parse_pressure(value), 3):g} kPa"
            note = override_note(value, table.get(binding.name))
            facts.append((field.label, f"{text} ({note})" if note else text))
        elif isinstance(field, Length):
            facts.append((field.label, format_length(parse_length(value), imperial)))
        else:
            facts.append((field.label, field.named(value) if isinstance(field, Pick) else str(value)))
    if building := job.loads.get("building"):
        sizes = {key: _size(parse_length(value), imperial) for key, value in building.items()}
        facts.append((_("Building"), _("%(length)s × %(width)s, eave %(eave_height)s") % sizes))
    for key, label in (("wind.pressures", _("Wind cases, as given")), ("drifts", _("Drifts"))):
        if listed := value_at(job.loads, key):
            facts.append((label, str(len(listed))))
    if job.loads.get("snow") is None and (load := roof_snow(job.loads)):
        facts.append((_("Snow on a level roof"), in_both_units(load[0]) if imperial else f"{load[0]:.2f} kPa"))
    return facts


def _size(mm: float, imperial: bool) -> str:
    return format_length(mm, imperial) if imperial else f"{round(mm / 1000, 3):g} m"
