"""How two truss files differ, in words. Values read as they were typed, and plain numbers get their unit."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from design.core.units import parse_number
from design.drawings.figures import Units, trimmed

MOST_ITEMS = 6
_LENGTHS = frozenset(
    "span overhang heel stub cantilever depth height setback spacing tributary stock_length stud_spacing butt_cut "  # noqa: SIM905
    "at from to width length top bottom y eave_height roof_width from_end top_bracing bottom_bracing block".split()
)
_PRESSURES = frozenset(
    "ground_snow rain snow authority_snow top_dead top_live bottom_dead bottom_live room_live room_dead "  # noqa: SIM905
    "room_ceiling_dead q50 partitions soil".split()
)
_KINDS = ("dead", "soil", "snow", "live", "wind", "uplift", "earthquake")
_Path = tuple[str, ...]


@dataclass(frozen=True)
class Difference:
    """A side is blank where there was, or is, nothing."""

    label: str
    before: str
    after: str


def differences(before: Any, after: Any, units: Units, path: _Path = ()) -> Iterator[Difference]:
    if before == after:
        return
    if all(each is None or isinstance(each, Mapping) for each in (before, after)):
        before, after = before or {}, after or {}
        for key in {**before, **after}:
            yield from differences(before.get(key), after.get(key), units, (*path, key))
        return
    if _is_table(before) and _is_table(after):
        was, now = (Counter(_words(item, units, path) for item in items or ()) for items in (before, after))
        sides = [listed(list(each.elements())) for each in (was - now, now - was)]
    else:
        sides = [_words(value, units, path) for value in (before, after)]
    if sides[0] != sides[1]:
        yield Difference(_label(path), *sides)


def carried_differences(before: Sequence[Any], after: Sequence[Any], units: Units) -> Iterator[Difference]:
    """For each carried mark: where it hangs, and what it puts there."""
    for mark in dict.fromkeys(load["label"] for load in (*before, *after)):
        sides = [[load for load in loads if load["label"] == mark] for loads in (before, after)]
        for label, words in ((_("%s hangs at"), _places), (_("Load from %s"), _forces)):
            was, now = (words(loads, units) for loads in sides)
            if was != now:
                yield Difference(label % mark, was, now)


def listed(items: Sequence[str], separator: str = "; ") -> str:
    more = [_("and %d more") % (len(items) - MOST_ITEMS)] if len(items) > MOST_ITEMS + 1 else items[MOST_ITEMS:]
    return separator.join([*items[:MOST_ITEMS], *more])


def _places(loads: Sequence[Any], units: Units) -> str:
    chord = loads and loads[0]["chord"]
    return ", ".join(units.length_in_words(load["at"]) for load in loads if load["chord"] == chord)


def _forces(loads: Sequence[Any], units: Units) -> str:
    def one(load: Any) -> str:
        forces = ", ".join(f"{kind} {units.force(load[kind])}" for kind in _KINDS if kind in load)
        return _("%(forces)s %(unit)s on the %(chord)s chord") % {**load, "forces": forces, "unit": units.force_unit}

    return "; ".join(dict.fromkeys(map(one, loads)))


def _is_table(value: Any) -> bool:
    return value is None or (isinstance(value, list) and all(isinstance(item, Mapping | list) for item in value))


def _label(path: _Path) -> str:
    named: dict[_Path, str] = {
        ("shape", "type"): _("Shape"),
        ("lumber", "top"): _("Top chord lumber"),
        ("lumber", "bottom"): _("Bottom chord lumber"),
        ("lumber", "webs"): _("Web lumber"),
        ("pins", "lumber"): _("Pinned lumber"),
        ("pins", "plates"): _("Pinned plates"),
    }
    keys = path[1:] if path[0] in ("shape", "loads") and len(path) > 1 else path
    return named.get(path) or capfirst(", ".join(keys).replace("_", " "))


def _words(value: Any, units: Units, path: _Path) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, Mapping):
        given = ((key, _words(each, units, (*path, key))) for key, each in value.items())
        return ", ".join(f"{key.replace('_', ' ')} {words}" for key, words in given if words)
    if isinstance(value, list):
        items = [_words(item, units, path) for item in value]
        return listed(items) if _is_table(value) else " and ".join(item or _("open") for item in items)
    with suppress(ValueError):
        return _with_unit(parse_number(value), units, path)
    return value if isinstance(value, str) else json.dumps(value)


def _with_unit(number: float, units: Units, path: _Path) -> str:
    section, key = path[0], path[-1]
    if section == "loads" and key in _PRESSURES:
        return f"{trimmed(number, 3)} kPa"
    if section == "point_loads" and key in _KINDS:
        return f"{units.force(number)} {units.force_unit}"
    if section == "line_loads" and key in _KINDS:
        return f"{units.line_load(number)} {units.line_load_unit}"
    if key in _LENGTHS:
        return units.length_in_words(number) if units.imperial else f"{trimmed(number, 1)} mm"
    return trimmed(number, 3) + "°" * key.endswith(("pitch", "angle"))
