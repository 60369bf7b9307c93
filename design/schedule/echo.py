"""A row in words, as it was understood."""

import math
from typing import Any

from ..core.units import format_length
from .columns import FIELDS, USUAL, Field
from .entries import Entry, Json
from .values import Flag, Length, Pitch, Pressure

_KEYED = [field for field in FIELDS if field.key]
_FIRST = list({field.key: field for field in reversed(_KEYED)}.values())[::-1]
# Where a figure under the job's is likelier to be a slip than a choice.
_CLIMATE = ("loads.ground_snow", "loads.rain", "loads.snow", "loads.wind.q50")


def usual_values(entry: Entry, imperial: bool) -> list[str]:
    """Type to Rain; a floor's depth stands in for a pitch."""
    whole = entry.understood or {}
    values = {field.title: _shown(field, _at(whole, field.path), imperial) for field in _KEYED if field.title in USUAL}
    if top := whole["shape"].get("top"):
        values["Span"] = format_length(max(top[-1][0], whole["shape"]["bottom"][-1][0]), imperial)
    if whole["shape"]["type"] == "floor" or whole["shape"].get("floor") or whole["loads"]["code"] == "given":
        values["Ground snow"] = values["Rain"] = ""
    return list(values.values())


def further_values(entry: Entry, imperial: bool) -> list[str]:
    """Whatever else the row gives."""
    whole, words = entry.understood or {}, []
    for field in _FIRST:
        if field.title not in USUAL and _at(entry.definition, field.path) is not None:
            value, title = _at(whole, field.path), field.title.removeprefix("Left ").capitalize()
            listed = field.title == "Webs" and isinstance(value, list)
            words.append(f"{title}: {len(value) if listed else _shown(field, value, imperial)}")
    for key, value in _uncovered(entry.definition):
        title = key.replace("_", " ").capitalize()
        if key == "bearings":
            value = ", ".join(format_length(each["width"], imperial) for each in whole[key])
        words.append(title if isinstance(value, dict) else f"{title}: {_in_brief(value)}")
    for mark, end in dict.fromkeys(hung[:2] for hung in entry.carries or ()):
        places = [format_length(hung.at, imperial) for hung in entry.carries or () if hung[:2] == (mark, end)]
        words.append(f"Carries the {end} end of {mark} at {', '.join(places)}")
    return words


def lighter_than(entry: Entry, loads: Json) -> list[str]:
    """Each figure of the row's climate that is under the one in these loads."""
    words = []
    for field in _FIRST:
        ours, theirs = _at(entry.understood or {}, field.path), _at({"loads": loads}, field.path)
        if field.key in _CLIMATE and ours is not None and theirs is not None and ours < theirs - 0.005:
            words.append(f"{field.title} is {ours:.3g} kPa, which is less than the job's {theirs:.3g} kPa.")
    return words


def _in_brief(value: Any) -> str:
    if isinstance(value, list):
        return " | ".join(map(_in_brief, value)) if {type(each) for each in value} == {bool} else str(len(value))
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _uncovered(definition: Json) -> list[tuple[str, Any]]:
    covered = {tuple(field.path[:depth]) for field in _KEYED for depth in (1, 2)}
    covered |= {("format",), ("shape", "top"), ("shape", "bottom")}
    keys: list[tuple[tuple[str, ...], Any]] = [((key,), value) for key, value in definition.items()]
    keys += [((name, key), value) for name in ("shape", "loads") for key, value in (definition.get(name) or {}).items()]
    return [(path[-1], value) for path, value in keys if path not in covered and value is not None]


def _at(section: Any, path: list[str]) -> Any:
    for key in path:
        section = section.get(key) if isinstance(section, dict) else None
    return section


def _shown(field: Field, value: Any, imperial: bool) -> str:
    if value is None:
        return ""
    if isinstance(value, list):
        return " | ".join(dict.fromkeys(_shown(field, each, imperial) for each in value))
    match field.kind:
        case Length():
            return format_length(value, imperial)
        case Pitch():
            return f"{round(12 * math.tan(math.radians(value)), 2):g}/12"
        case Pressure():
            return f"{value:.3g} kPa"
        case Flag():
            return "yes" if value else "no"
    return str(value).replace("_", " ")
