"""Each load case with its picture, its loads and reactions as figures, and how its number arose."""

from .. import figures, svg
from ..canvas import PAPER, SCREEN, Data
from ..figures import NOTHING, Units
from ..statements import with_subscripts
from ..tables import LOAD_KINDS, Row
from .loads import NO_FORCE, forces_of, reactions_of, stretches_of
from .picture import Style, case_pictures

ON_SCREEN = Style(SCREEN, (430, 150), True, "#1b5a8a", "#e1edf6", "#a04a00", "#fdeedd")
ON_PAPER = Style(PAPER, (300, 95), False, "#000", "#e4e4e4", "#000", "#fff")
_WAYS = {"down": ("down", "up"), "right": ("to the right", "to the left"), "normal": ("pressure", "suction")}


def case_groups(result: Data) -> list[Row]:
    """The cases' names, by kind."""
    groups = (
        {"kind": kind, "cases": [{"id": c["id"], "name": c["name"]} for c in result["load_cases"] if c["kind"] == kind]}
        for kind in LOAD_KINDS
    )
    return [group for group in groups if group["cases"]]


def case_rows(result: Data, units: Units, style: Style = ON_SCREEN) -> list[Row]:
    """By kind. The pictures share one frame, so that the truss stays still from case to case."""
    pictures = case_pictures(result, units, style)
    lefts, tops, rights, bottoms = zip(*(picture.box for picture in pictures), strict=True)
    frame = min(lefts), min(tops), max(rights), max(bottoms)
    boxes = [frame if style.same_height else (frame[0], each.box[1], frame[2], each.box[3]) for each in pictures]
    rows = [
        {
            "id": case["id"],
            "kind": case["kind"],
            "name": case["name"],
            "picture": svg.document(picture.parts, box, role="img", aria_label=f"{case['id']}: {case['name']}"),
            "workings": [_working(each) for each in _with_width(result, case.get("workings", []))],
            "loads": _loads(result, case, units),
            "reactions": _reactions(result, case, units),
        }
        for case, picture, box in zip(result["load_cases"], pictures, boxes, strict=True)
    ]
    return sorted(rows, key=lambda row: list(LOAD_KINDS).index(row["kind"]))


def _with_width(result: Data, workings: list[Data]) -> list[Data]:
    """A working that stops at a pressure gets its last step, to the line load in the picture."""
    given = {each["unit"] for each in workings}
    if "kPa" not in given or "kN/m" in given:
        return workings
    zones = ", or by a zone's own" * bool(result["input"].get("tributary_zones"))
    step = {"name": "On the truss", "formula": f"each load in kPa is multiplied by the loaded width{zones}"}
    return [*workings, step | {"value": result["basis"]["loads"]["tributary"] / 1000, "unit": "m", "clause": ""}]


def _working(working: Data) -> Row:
    value = working["value"]
    figure = value if isinstance(value, str) else "" if value is None else figures.significant(value)
    return {
        "name": with_subscripts(working["name"]),
        "formula": with_subscripts(working["formula"]),
        "value": f"{figure} {working['unit']}".strip(),
        "clause": working["clause"],
    }


def _loads(result: Data, case: Data, units: Units) -> list[Row]:
    rows = []
    for each in stretches_of(result, case):
        sizes = dict.fromkeys(units.line_load(abs(w)) for w in (each.w_start, each.w_end))
        rows.append(
            {
                "chord": each.chord,
                "place": f"{units.length(each.start)} to {units.length(each.end)}",
                "size": f"{' to '.join(sizes)} {units.line_load_unit}",
                "way": _WAYS[each.direction][each.w_start + each.w_end < 0],
            }
        )
    alike: dict[tuple[str, str, str], list[str]] = {}
    for force in forces_of(result, case):
        size, way = f"{units.force(abs(force.newtons))} {units.force_unit}", _WAYS[force.direction][force.newtons < 0]
        alike.setdefault((force.chord or "wall", size, way), []).append(units.length(force.x))
    return rows + [
        {"chord": chord, "place": ", ".join(places), "size": size, "way": way}
        for (chord, size, way), places in alike.items()
    ]


def _reactions(result: Data, case: Data, units: Units) -> list[Row]:
    return [
        {"id": bearing["id"], "up": units.force(up), "right": units.force(right) if abs(right) > NO_FORCE else NOTHING}
        for bearing, right, up in reactions_of(result, case)
    ]
