"""A job's site in a few words: the snow that it comes to, and the facts on the job's page."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from design.core import InputError
from design.core.fields import parsed
from design.core.spec.loads import Loads
from design.core.standards.nbc import snow
from design.core.standards.tpic2019 import loads as tpic
from design.core.units import format_length, parse_length, parse_pressure

from ..models import Job
from ..models.climate import Town
from . import loads as fields
from .climate_site import override_note, table_values
from .document import value_at
from .values import Length, Pick, Pressure


def roof_snow(typed: Mapping[str, Any]) -> tuple[float, str] | None:
    """In kPa on a level roof, with its working. None while something that it needs is missing."""
    try:
        loads = parsed(Loads, typed)
    except InputError:
        return None
    if loads.given:
        return None if loads.snow is None else (loads.snow, _("as given"))
    by_code = _by_part_9(loads) if loads.code == "part9" else _by_part_4(loads)
    if loads.authority_snow is not None and loads.authority_snow >= (by_code or (0,))[0]:
        return loads.authority_snow, _("set by the authority")
    return by_code


def _by_part_9(loads: Loads) -> tuple[float, str] | None:
    if loads.ground_snow is None or loads.rain is None:
        return None
    basic = tpic.C_b(loads.roof_width)
    working, load = f"{basic:g} × {loads.ground_snow:.3g} + {loads.rain:.3g}", basic * loads.ground_snow + loads.rain
    least = _(", and at least %g") % tpic.LEAST_SNOW if load < tpic.LEAST_SNOW else ""
    return tpic.roof_snow(loads.ground_snow, loads.rain, basic), working + least


def _by_part_4(loads: Loads) -> tuple[float, str] | None:
    """At the eave's height, which is a level roof's own."""
    if loads.ground_snow is None or loads.rain is None or loads.building is None:
        return None
    ground, building = loads.ground_snow, loads.building
    importance = loads.importance or ("low" if loads.code == "farm" else "normal")
    swept = snow.C_W[loads.exposure or "sheltered"] if importance in snow.EXPOSURE_COUNTS_FOR else 1.0
    basic = snow.C_b(snow.l_c(building.length / 1000, building.width / 1000), swept)
    if snow.is_low_roof(building.eave_height / 1000, ground):
        basic = max(basic, 1.0)
    factor, rain = snow.I_S[importance], min(loads.rain, ground * basic * swept)
    working = f"Is (Ss Cb Cw + Sr) = {factor:g} × ({ground:.3g} × {basic:.3g} × {swept:g} + {rain:.3g})"
    return snow.S(factor, ground, loads.rain, basic * swept), working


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
