"""The job form's town, and the loads that it brings from the plant's table."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from design.core.units import parse_pressure

from ..models.climate import Town
from .document import value_at

# Each field, with its key in the loads and its column in the table.
TOWN_LOADS = {"ground_snow": ("ground_snow", "ground_snow"), "rain": ("rain", "rain"), "wind_q50": ("wind.q50", "q50")}


def table_values(town: Town | None) -> dict[str, float]:
    """By field."""
    values = {name: getattr(town, column, None) for name, (_key, column) in TOWN_LOADS.items()}
    return {name: value for name, value in values.items() if value is not None}


def is_same_load(typed: Any, kpa: float | None) -> bool:
    with suppress(ValueError):
        return kpa is not None and abs(parse_pressure(typed) - kpa) < 5e-4
    return False


def override_note(typed: Any, kpa: float | None) -> str:
    return "" if kpa is None or is_same_load(typed, kpa) else _("overrides the table's %g") % kpa


def with_town(data: QueryDict, stored: Mapping[str, Any]) -> QueryDict:
    """What was typed, with the town's loads in place of blanks and of those that the town before it brought.

    `filled_for` names that earlier town. A load typed by hand stays, and so overrides the table.
    """
    data, text = data.copy(), data.get("location", "").strip()
    town, before = Town.objects.one_named(text), Town.objects.one_named(data.get("filled_for", ""))
    brought, table = table_values(before if before != town else None), table_values(town)
    untouched = text == str(stored.get("location", "")).strip()
    for name, (key, _column) in TOWN_LOADS.items():
        typed = data.get(name, "").strip()
        left_out = untouched and town == before and value_at(stored, key) is None and not data.get("building_length")
        if is_same_load(typed, brought.get(name)) or not (typed or left_out):
            data[name] = f"{table[name]:g}" if name in table else ""
    data["filled_for"] = str(town or "")
    if town and not untouched:
        data["location"] = str(town)
    return data
