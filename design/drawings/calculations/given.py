"""The input, whole, and the values that the catalogue and the codes added to it."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from .. import figures, load_statements, statements
from ..canvas import Data
from ..figures import NOTHING, Units
from ..names import ROLES
from ..picture import truss_picture
from .blocks import Block, Column, Facts, Table, words

# By the last part of a key. A plain number in a truss file is in these units.
_UNITS = {
    key: unit
    for unit, keys in {
        "mm": "span overhang stub cantilever heel heels butt height width length depth spacing from to at top bottom "
        "tributary from_end eave_height roof_width distance gap parapet run resisted_from resisted_to stock_length "
        "top_bracing bottom_bracing stud_spacing topping seat butt_cut "
        "setback studs y block rise offset centre left right",
        "°": "pitch bottom_pitch upper_pitch angle",
        "kPa": "ground_snow rain snow authority_snow top_dead top_live bottom_dead bottom_live room_live room_dead "
        "room_ceiling_dead q50 partitions soil left_wall left_roof right_roof right_wall",
        "kN/m": "weight",
        "N": "force",
    }.items()
    for key in keys.split()
}
_CARRIED = ("dead", "soil", "snow", "live", "wind", "uplift", "earthquake")
_CARRIED_UNITS = {"point_loads": "N", "line_loads": "kN/m"}
_ELSEWHERE = ("format", "name", "catalogue", "kept")
_STRENGTHS = ("f_b", "f_v", "f_c", "f_cp", "f_t", "E", "E_05")


def input_blocks(result: Data, units: Units) -> Iterator[Block]:
    given = {key: value for key, value in result["input"].items() if key not in _ELSEWHERE}
    groups = {"Shape": given.pop("shape"), "Loads": given.pop("loads"), "Framing and use": given}
    for title, group in groups.items():
        leaves = list(_leaves(group))
        yield Facts(title, [(_name(path), _fact(path, value, units)) for path, value in leaves if not _is_table(value)])
        yield from (_table(path, value) for path, value in leaves if _is_table(value))
    metric = Units()
    yield Facts("Specified loads, as designed, in kPa", load_statements.load_rows(result, metric))
    yield Facts("Adjustments", statements.factor_rows(result))
    yield from _lumber(result)
    yield _plate(result)


def overview(result: Data, units: Units) -> str:
    loads = result["input"]["point_loads"], result["basis"]["line_loads"]
    return truss_picture(result, imperial=units.imperial, point_loads=loads[0], line_loads=loads[1])


def _leaves(group: Data, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    for key, value in group.items():
        if isinstance(value, Mapping):
            yield from _leaves(value, (*path, key))
        elif value not in (None, [], ()):
            yield (*path, key), value


def _is_table(value: Any) -> bool:
    return isinstance(value, list | tuple) and isinstance(value[0], Mapping)


def _name(path: tuple[str, ...]) -> str:
    name = ", ".join(path).replace("_", " ")
    return name[:1].upper() + name[1:]


def _written(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        return ", ".join(f"({_written(each)})" if isinstance(each, list | tuple) else _written(each) for each in value)
    if isinstance(value, Mapping):
        return ", ".join(f"{key} {_written(each)}" for key, each in value.items())
    return NOTHING if value is None else value if isinstance(value, str) else figures.trimmed(value, 3)


def _pitch(degrees: float) -> str:
    return figures.pitch(math.tan(math.radians(degrees)))


def _is_figure(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return all(map(_is_figure, value))
    return isinstance(value, int | float) and not isinstance(value, bool)


def _fact(path: tuple[str, ...], value: Any, units: Units) -> str:
    unit = _UNITS.get(path[-1], "") if _is_figure(value) else ""
    text = f"{_written(value)}{' ' * (unit != '°')}{unit}".strip()
    values = value if isinstance(value, list | tuple) else [value]
    as_typed: dict[str, Callable[[float], str]] = {"°": _pitch} if "pitch" in path[-1] else {}
    if units.imperial:
        as_typed |= {"mm": units.length, "kPa": lambda kpa: f"{units.pressure(kpa)} psf"}
    if unit in as_typed and not isinstance(values[0], list | tuple):
        return f"{text} ({', '.join(map(as_typed[unit], values))})"
    return text


def _table(path: tuple[str, ...], entries: list[Data]) -> Table:
    rows = [dict(_leaves(entry)) for entry in entries]
    carried = _CARRIED_UNITS.get(path[0])
    keys = list(dict.fromkeys(key for row in rows for key in row))
    keys = [key for key in keys if key[-1] not in _CARRIED or any(row.get(key) for row in rows)]
    columns = [Column("No.", word=True)]
    for key in keys:
        figure = all(_is_figure(row[key]) for row in rows if key in row)
        unit = carried if carried and key[-1] in _CARRIED else _UNITS.get(key[-1], "")
        columns.append(Column(_name(key), unit if figure else "", not figure))
    letter = {"point_loads": "P", "line_loads": "Q"}.get(path[0], "")
    cells = [[f"{letter}{n}", *(_written(row.get(key)) for key in keys)] for n, row in enumerate(rows, 1)]
    return Table(_name(path), columns, cells)


def _lumber(result: Data) -> Iterator[Table]:
    pieces = sorted(result["pieces"], key=lambda piece: list(ROLES).index(piece["role"]))
    yield Table(
        "Pieces",
        [*words("Piece", "Role", "Lumber"), *(Column(head, "mm") for head in ("b", "d", "Length"))],
        [
            [each["id"], each["role"].replace("_", " "), each["lumber"]]
            + [figures.trimmed(each[key], 1) for key in ("b", "d", "length")]
            for each in pieces
        ],
        note="of one ply",
    )
    yield Table(
        "Specified strengths",
        [*words("Lumber"), *(Column(symbol, "MPa") for symbol in _STRENGTHS)],
        [[name, *(_written(each[key]) for key in _STRENGTHS)] for name, each in result["basis"]["lumber"].items()],
    )


def _plate(result: Data) -> Facts:
    plate = result["basis"]["plate"]
    shear = ", ".join(f"{angle:g}° {_written(value)}" for angle, value in plate["shear"])
    facts = [
        ("Series", statements.plate_series(result)),
        ("Ultimate p, q, p', q'", f"{_written(plate['ultimate'])} MPa"),
        ("Slip p, q, p', q'", f"{_written(plate['slip'])} MPa"),
        ("Tension t_p, along and across", f"{_written(plate['tension'])} N/mm"),
        ("Shear v_p, N/mm", shear),
        ("Steel F_u, F_y", f"{_written([plate['F_u'], plate['F_y']])} MPa"),
        ("Teeth", f"{plate['teeth_per_mm2']:g} per mm², {_written(plate['tooth_length'])} mm long"),
    ]
    return Facts("Plate values, per plate", facts)
