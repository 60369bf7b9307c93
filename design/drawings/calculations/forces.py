"""Combinations, and the forces, reactions and movements under any case or combination."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from .. import figures, tables
from ..canvas import Data
from ..cases.loads import reactions_of
from ..figures import NOTHING, Units
from .blocks import Block, Column, Table, words

SIGNS = (
    "Tension is positive. Shear and moment act on the element’s ends, to the left of i to j and anticlockwise. "
    "All are for all plies."
)
_STATES = {"uls": "Ultimate", "sls": "Service"}
_END_FORCES = {"axial": ("N", "N"), "shear": ("V", "N"), "moment": ("M", "N·m")}
_METRIC = Units()


def governing(result: Data) -> Counter[str]:
    """How many checks each combination governs."""
    return Counter(check["combination"] for check in result["checks"] if check["combination"])


def combination_blocks(result: Data) -> Iterator[Block]:
    counts = governing(result)
    columns = [*words("No.", "Combination"), Column("K_D"), Column("Governs")]
    for state, name in _STATES.items():
        rows = [
            [each["id"], each["name"], figures.fixed(each["KD"], 2), str(counts[each["id"]] or "")]
            for each in result["combinations"]
            if each["state"] == state
        ]
        note = f"{len(rows)} combinations, each with the number of checks that it governs"
        yield Table(name, columns, rows, note, folded=len(rows) > 20)


def force_blocks(result: Data) -> Iterator[Block]:
    sizes = [Column("Length", "mm"), Column("Tension", "N"), Column("Compression", "N"), Column("Moment", "N·m")]
    yield Table(
        "Members",
        [*words("Member", "Pieces", "Elements"), *sizes, Column("CSI")],
        [
            [each["id"], "/".join(each["pieces"]), " ".join(each["elements"])]
            + [figures.fixed(each[key], 0) for key in ("length", "tension", "compression")]
            + [figures.fixed(each["moment"] / 1000, 1), figures.ratio(each["csi"])]
            for each in result["members"]
        ],
        note="the largest factored forces in any combination, for all plies",
        failing={n for n, each in enumerate(result["members"]) if figures.exceeds(each["csi"])},
    )
    yield Table(
        "Factored reactions",
        [
            *words("Bearing"),
            Column("Upward", "kN"),
            *words("Under"),
            Column("Uplift", "kN"),
            Column("Horizontal", "kN"),
        ],
        [
            [row[key] for key in ("id", "reaction", "combination", "uplift", "horizontal")]
            for row in tables.bearing_rows(result, _METRIC)
        ],
        note="the largest of each",
    )
    yield _reactions_by_case(result)


def _reactions_by_case(result: Data) -> Table:
    found = {case["id"]: reactions_of(result, case) for case in result["load_cases"]}
    ways = [
        (n, way)
        for n in range(len(result["bearings"]))
        for way in ("up", "right")
        if way == "up" or any(abs(each[n].right) > 0.5 for each in found.values())
    ]
    return Table(
        "Specified reactions",
        [*words("Case"), *(Column(f"{result['bearings'][n]['id']} {way}", "N") for n, way in ways)],
        [[case, *(figures.fixed(getattr(each[n], way), 0) for n, way in ways)] for case, each in found.items()],
        folded=len(found) > 20,
    )


def factors_of(result: Data, under: str) -> dict[str, float] | None:
    """The share of each load case in this case or combination."""
    known = {case["id"]: {case["id"]: 1.0} for case in result["load_cases"]}
    return (known | {each["id"]: each["factors"] for each in result["combinations"]}).get(under)


def end_forces(result: Data, factors: dict[str, float], title: str = "End forces") -> Table:
    names = [element["id"] for element in result["model"]["elements"]]
    total = np.zeros((len(names), len(_END_FORCES), 2))
    for case, factor in _parts(result, factors):
        total += factor * np.array([[case["forces"][name][kind] for kind in _END_FORCES] for name in names])
    rows = [
        [name, *(figures.fixed(each, 0) for each in (*axial, *shear)), *(figures.fixed(m / 1000, 1) for m in moment)]
        for name, (axial, shear, moment) in zip(names, total.tolist(), strict=True)
    ]
    columns = [Column(f"{symbol}_{end}", unit) for symbol, unit in _END_FORCES.values() for end in "ij"]
    return Table(title, [*words("Element"), *columns], rows)


def solution_blocks(result: Data, factors: dict[str, float]) -> list[Table]:
    """All that another program needs to repeat the analysis, and to compare its answer."""
    parts = _parts(result, factors)
    moved = sum(factor * np.array(list(case["displacements"].values())) for case, factor in parts)
    nodes = [
        [node, *(figures.fixed(each, 3) for each in move)]
        for node, move in zip(parts[0][0]["displacements"], np.asarray(moved).tolist(), strict=True)
    ]
    spread = [
        [case["id"], load["element"], *(figures.fixed(load[key], 1) for key in ("from", "to"))]
        + [_ends([factor * w for w in load[key]]) for key in ("wx", "wy")]
        for case, factor in parts
        for load in case["element_loads"]
    ]
    points = [
        [case["id"], load["node"], *(figures.fixed(factor * load[key], 1) for key in ("fx", "fy"))]
        for case, factor in parts
        for load in case["node_loads"]
    ]
    along = [Column("From", "mm"), Column("To", "mm"), Column("w_x", "N/mm"), Column("w_y", "N/mm")]
    found = [
        end_forces(result, factors),
        Table("Displacements", [*words("Node"), Column("u_x", "mm"), Column("u_y", "mm")], nodes, folded=True),
        Table("Element loads", [*words("Case", "Element"), *along], spread, "from i, per mm of element", folded=True),
        Table("Node loads", [*words("Case", "Node"), Column("F_x", "N"), Column("F_y", "N")], points, folded=True),
    ]
    return [table for table in found if table.rows]


def _parts(result: Data, factors: dict[str, float]) -> list[tuple[Data, float]]:
    return [(case, factors[case["id"]]) for case in result["load_cases"] if case["id"] in factors]


def _ends(loads: list[float]) -> str:
    return " to ".join(dict.fromkeys(figures.fixed(w, 4) for w in loads)) if any(loads) else NOTHING
