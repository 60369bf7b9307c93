"""Loads that were entered one by one, and where they act: H.1(6)f and h."""

from collections.abc import Iterator
from typing import NamedTuple

from .canvas import Data
from .figures import NOTHING, Units
from .load_marks import LOAD_KINDS, ends_of
from .names import listed

_ALWAYS_LISTED = ("dead", "snow", "live")


class AddedLoads(NamedTuple):
    kinds: list[str]  # the columns of figures
    labelled: bool
    units: str
    rows: list[list[str]]

    @property
    def wide(self) -> bool:
        """Too wide for half a sheet."""
        long_cell = any(len(cell) > 6 for row in self.rows for cell in row[3:])
        return self.labelled or len(self.kinds) > len(_ALWAYS_LISTED) or long_cell


def added_loads(result: Data) -> dict[str, Data]:
    """Point loads and then line loads, by name."""
    kinds = {"P": result["input"]["point_loads"], "Q": result["basis"]["line_loads"]}
    return {f"{letter}{n}": load for letter, loads in kinds.items() for n, load in enumerate(loads, 1)}


def added_load_table(result: Data, units: Units) -> AddedLoads:
    """A row is a name, label, chord, place and figures; the plies that take it; and what its hanger needs.

    Labelled loads that differ only in their place share a row.
    """
    loads, hangers = added_loads(result), {hanger["load"]: hanger for hanger in result["hangers"]}
    kinds = [k for k in LOAD_KINDS if k in _ALWAYS_LISTED or any(any(ends_of(load, k)) for load in loads.values())]
    labelled = any(load.get("label") for load in loads.values())
    alike: dict[tuple[str, ...], dict[str, str]] = {}
    for name, load in loads.items():
        figure = units.force if "at" in load else units.line_load
        chord = load["chord"] + ", to the right" * (load.get("direction") == "right")
        sizes = [" to ".join(dict.fromkeys(map(figure, ends_of(load, kind)))) for kind in kinds]
        plies = ["all" if load.get("all_plies") else "outer"] if result["plies"] > 1 else []
        group = name[0] if load.get("label") else name
        cells = (group, load.get("label") or "", chord, *sizes, *plies, *_needs(hangers.get(name), units))
        place = " to ".join(units.length(load[key]) for key in ("at", "from", "to") if key in load)
        alike.setdefault(cells, {})[name] = place
    rows = [
        [listed(places), *[label] * labelled, chord, ", ".join(places.values()), *rest]
        for (_, label, chord, *rest), places in alike.items()
    ]
    letters = {name[0] for name in loads}
    named = {"P": units.force_unit, "Q": units.line_load_unit}
    return AddedLoads(kinds, labelled, ", ".join(f"{n} in {unit}" for n, unit in named.items() if n in letters), rows)


def _needs(hanger: Data | None, units: Units) -> list[str]:
    if not hanger:
        return [NOTHING] * 2
    return [units.least_force(hanger["force"]), units.least_size(hanger["bite"]) if hanger["bite"] else NOTHING]


def drag_sentences(result: Data, units: Units) -> Iterator[str]:
    for n, drag in enumerate(result["input"].get("drag_loads", ()), 1):
        resisted = "at a bearing"
        if {"resisted_from", "resisted_to"} & drag.keys():
            resisted = f"along the bottom chord {_stretch(result, units, drag, 'resisted_')}"
        yield (
            f"H{n}: {units.force(drag['force'])} {units.force_unit} of {drag['kind']}, specified, either way along the "
            f"top chord {_stretch(result, units, drag)}; resisted {resisted}."
        )


def wall_sentences(result: Data, units: Units) -> Iterator[str]:
    for wall in result["input"].get("walls", ()):
        where = f"across the truss at x = {units.length(wall['at'])}" if "at" in wall else ""
        where = where or f"along the truss {_stretch(result, units, wall)}"
        yield f"{units.line_load(wall['weight'])} {units.line_load_unit} {where}."


def _stretch(result: Data, units: Units, load: Data, prefix: str = "") -> str:
    start, end = load.get(f"{prefix}from", 0), load.get(f"{prefix}to", result["outline"]["span"])
    return f"from x = {units.length(start)} to {units.length(end)}"
