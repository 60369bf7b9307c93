"""The loads, as the design drawing lists and describes them."""

from .canvas import Data
from .figures import NOTHING, Units
from .load_marks import LOAD_KINDS

_WHOLE_LOADS = {"D", "S", "L"}


def pattern_cases(result: Data) -> list[Data]:
    return [case for case in result["load_cases"] if case["id"] != case["kind"]]


def cited_cases(result: Data) -> list[Data]:
    """Those in the combinations of the table of bearings whose letters alone do not say what they are."""
    governing = {each["combination"] for each in result["bearings"]}
    cited = {case for each in result["combinations"] if each["id"] in governing for case in each["factors"]}
    return [case for case in pattern_cases(result) if case["id"] in cited]


def area_loads(result: Data, units: Units) -> list[tuple[str, str, str]]:
    """Where each acts, its kind, and its figure."""
    loads = result["basis"]["loads"]
    top_dead = " / ".join(dict.fromkeys(map(units.pressure, sorted(loads["top_dead"]))))
    found = [] if result["outline"]["floor"] else [("top", "snow", units.pressure(loads["snow"]))]
    found += [("top", "live", units.pressure(loads["top_live"]))] if loads["top_live"] else []
    found.append(("top", "dead", top_dead))
    found += [("bottom", kind, units.pressure(loads[f"bottom_{kind}"])) for kind in ("live", "dead")]
    if room := loads["room"]:
        found += [("room", kind, units.pressure(room[kind])) for kind in ("live", "dead")]
        found.append(("lining", "dead", units.pressure(room["ceiling_dead"])))
    return found


def load_rows(result: Data, units: Units) -> list[tuple[str, str]]:
    places = {"top": "Top chord", "bottom": "Bottom chord", "room": "Room floor", "lining": "Room lining"}
    return [
        *((f"{places[place]} {kind}", figure) for place, kind, figure in area_loads(result, units)),
        ("Wind", "none applied"),
        ("Lateral, drag strut", "none applied"),
        ("Point, line loads", "see table" if added_loads(result) else "none"),
    ]


def added_loads(result: Data) -> dict[str, Data]:
    """Point loads and then line loads, by name."""
    kinds = {"P": result["input"]["point_loads"], "Q": result["basis"]["line_loads"]}
    return {f"{letter}{n}": load for letter, loads in kinds.items() for n, load in enumerate(loads, 1)}


def added_load_rows(result: Data, units: Units) -> list[list[str]]:
    """After the load come the plies that take it, if there are several, and then what its hanger needs."""
    rows, hangers = [], {hanger["load"]: hanger for hanger in result["hangers"]}
    for name, load in added_loads(result).items():
        figure = units.force if "at" in load else units.line_load
        place = " to ".join(units.length(load[key]) for key in ("at", "from", "to") if key in load)
        plies = ["all" if load.get("all_plies") else "outer"] if result["plies"] > 1 else []
        needs = [NOTHING] * 2
        if hanger := hangers.get(name):
            needs = [
                units.least_force(hanger["force"]),
                units.least_size(hanger["bite"]) if hanger["bite"] else NOTHING,
            ]
        rows.append([name, load["chord"], place, *(figure(load.get(kind) or 0) for kind in LOAD_KINDS), *plies, *needs])
    return rows


def added_load_units(result: Data, units: Units) -> str:
    in_use = {name[0] for name in added_loads(result)}
    named = {"P": units.force_unit, "Q": units.line_load_unit}
    return ", ".join(f"{letter} in {unit}" for letter, unit in named.items() if letter in in_use)


def loading(result: Data, units: Units) -> str:
    given, loads, unit = result["input"]["loads"], result["basis"]["loads"], units.pressure_unit
    source = "Loads are as given by the designer. " if loads["code"] == "given" else ""
    if loads["C_b"] is not None:
        site = f"S_s = {units.pressure(given['ground_snow'])} {unit}, S_r = {units.pressure(given['rain'])} {unit}"
        source = f"Snow from {site}, C_b = {loads['C_b']:g}. "
    surface = "the slope" if given["dead_on_slope"] else "plan"
    if len(set(loads["top_dead"])) > 1:
        surface += "; low slopes carry the larger one"
    room = ""
    if loads["room"]:
        room = (
            "The room floor’s dead load adds to the bottom chord’s; its lining is the collar, slopes and knee walls. "
        )
    # A pattern's combinations repeat those of its full load, so only these are listed.
    by_duration: dict[str, list[str]] = {}
    for each in result["combinations"]:
        if each["state"] == "uls" and set(each["factors"]) <= _WHOLE_LOADS:
            by_duration.setdefault(f"{each['KD']:.2f}", []).append(each["name"].replace(" ", ""))
    combinations = "; ".join(f"{', '.join(names)} (K_D {factor})" for factor, names in by_duration.items())
    return f"{source}Dead loads act on {surface}. {room}Factored: {combinations}."


def special_loading(result: Data) -> str:
    patterns, part_9 = pattern_cases(result), result["basis"]["loads"]["C_b"] is not None
    checked = "Pattern loading does not arise on one span."
    if patterns:
        governing = {each["combination"] for each in result["bearings"]}
        cited_cases = {case for each in result["combinations"] if each["id"] in governing for case in each["factors"]}
        key = "".join(f" {case['id']}: {case['name'].lower()}." for case in patterns if case["id"] in cited_cases)
        checked = f"Pattern loading was checked in {len(patterns)} cases{' [5.2.1.1(4)]' * part_9}.{key}"
    if not part_9:
        return f"No wind, drift, minimum concentrated or handling load was checked. {checked}"
    return (
        "Part 9 asks for no wind, unbalanced snow or drift case, and none was applied. "
        f"No minimum concentrated load or handling load was checked. {checked}"
    )
