"""Carrying a designer's own changes to a truss over to the same truss, laid out afresh."""

from collections.abc import Mapping
from typing import Any, NamedTuple

Definition = Mapping[str, Any]

# These mean the same on any outline. Whatever else was set by hand names a place on the old one.
_ANY_OUTLINE = {
    *("name", "format", "lumber", "plies", "fastening", "spacing", "tributary", "flooring", "stock_length"),
    *("ceiling", "top_bracing", "bottom_bracing", "web_bracing", "load_sharing", "service", "green_lumber"),
    *("treatment", "treatment_factor", "catalogue", "plate_series", "plate_method", "joint_standard"),
    *("moisture", "seasoned_after_treatment", "flat_roof"),
}
# A load has a place too, but it is never dropped.
_PLACED_LOADS = {"point_loads", "line_loads", "walls", "drag_loads", "loads.drifts"}


class Merged(NamedTuple):
    definition: dict[str, Any]
    replaced: list[str]  # the keys whose hand edits are lost
    to_check: list[str]  # those of loads that stay at their x on another outline


def edited_keys(laid: Definition, current: Definition) -> list[str]:
    before, now = _flat(laid), _flat(current)
    return [key for key in {**before, **now} if before.get(key) != now.get(key)]


def merged(laid: Definition, current: Definition, fresh: Definition) -> Merged:
    """`laid` became `current` by hand, and has become `fresh` by a change to the block."""
    before, now, result = _flat(laid), _flat(current), _flat(fresh)
    reshaped, replaced, to_check = laid["shape"] != fresh["shape"], [], []
    for key in edited_keys(laid, current):
        if now.get(key) == result.get(key):
            continue
        portable = key in _ANY_OUTLINE | _PLACED_LOADS or key.startswith("loads.")
        portable |= key == "webs" and isinstance(now.get(key), str)
        if before.get(key) != result.get(key) or (reshaped and not portable):
            replaced.append(key)
            continue
        result[key] = now.get(key)
        to_check += [key] if reshaped and key in _PLACED_LOADS else []
    definition = {key: value for key, value in result.items() if value is not None and "." not in key}
    loads = {key.removeprefix("loads."): value for key, value in result.items() if value is not None and "." in key}
    return Merged(definition | ({"loads": loads} if loads else {}), replaced, to_check)


def _flat(definition: Definition) -> dict[str, Any]:
    loads = {f"loads.{key}": value for key, value in (definition.get("loads") or {}).items()}
    return {**{key: value for key, value in definition.items() if key != "loads"}, **loads}
