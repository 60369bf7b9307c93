"""The loads, as the design drawing lists and describes them."""

from collections import Counter

from .added_loads import added_loads
from .canvas import Data
from .figures import Units, range_of
from .load_marks import ends_of
from .site_statements import snow_basis, use_basis

_MOST_FORMS_LISTED = 8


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
    found += [("top", kind, units.pressure(loads[kind])) for kind in ("soil", "partitions") if loads.get(kind)]
    found += [("bottom", kind, units.pressure(loads[f"bottom_{kind}"])) for kind in ("live", "dead")]
    if room := loads["room"]:
        found += [("room", kind, units.pressure(room[kind])) for kind in ("live", "dead")]
        found.append(("lining", "dead", units.pressure(room["ceiling_dead"])))
    return found


def load_rows(result: Data, units: Units) -> list[tuple[str, str]]:
    places = {"top": "Top chord", "bottom": "Bottom chord", "room": "Room floor", "lining": "Room lining"}
    wind, added = result["basis"]["loads"].get("wind"), added_loads(result).values()
    carried_wind = any(any(ends_of(load, kind)) for load in added for kind in ("wind", "uplift"))
    sideways = any(load.get("direction") == "right" for load in added)
    return [
        *((f"{places[place]} {kind}", figure) for place, kind, figure in area_loads(result, units)),
        ("Wind", "see note" if wind else _whether(carried_wind)),
        ("Lateral, drag strut", "see note" if result["input"].get("drag_loads") else _whether(sideways)),
        ("Point, line loads", "see table" if added else "see Walls" if result["input"].get("walls") else "none"),
    ]


def _whether(tabled: bool) -> str:
    return "see table" if tabled else "none applied"


def loading(result: Data, units: Units) -> str:
    given, loads = result["input"]["loads"], result["basis"]["loads"]
    surface = "the slope" if given["dead_on_slope"] else "plan"
    if len(set(loads["top_dead"])) > 1:
        surface += "; low slopes carry the larger one"
    room = "The room floor’s dead load adds to the bottom chord’s; its lining is the collar, slopes and knee walls."
    sentences = [snow_basis(result, units), use_basis(result, units), f"Dead loads act on {surface}."]
    return " ".join(filter(None, [*sentences, room * bool(loads["room"]), f"Factored: {_combinations(result)}."]))


def _combinations(result: Data) -> str:
    """By kind of load, since hundreds differ only in which case of a kind they take."""
    kinds = {
        case["id"]: case["id" if case.get("special") in ("soil", "typed") else "kind"] for case in result["load_cases"]
    }
    durations: dict[tuple[str, ...], list[float]] = {}
    for each in (each for each in result["combinations"] if each["state"] == "uls"):
        terms = (f"{factor:g}{kinds[case]}" if factor != 1 else kinds[case] for case, factor in each["factors"].items())
        durations.setdefault(tuple(dict.fromkeys(terms)), []).append(each["KD"])
    if len(durations) > _MOST_FORMS_LISTED:
        return _in_brief(list(durations))
    by_duration: dict[str, list[str]] = {}
    for form, factors in durations.items():
        by_duration.setdefault(range_of(factors), []).append("+".join(form))
    return "; ".join(f"{', '.join(forms)} (K_D {factor})" for factor, forms in by_duration.items())


def _in_brief(forms: list[tuple[str, ...]]) -> str:
    """Each dead load's factors, with the variable loads that go with them."""
    variables: dict[str, list[str]] = {}
    for form in (form for form in forms if not any(set(form) < set(other) for other in forms)):
        dead, variable = ("+".join(term for term in form if ("D" in term) == is_dead) for is_dead in (True, False))
        variables.setdefault(dead, []).append(variable)
    deads: dict[str, list[str]] = {}
    for dead, each in variables.items():
        deads.setdefault(", ".join(each), []).append(dead)
    groups = (" with ".join(filter(None, (" or ".join(each), variable))) for variable, each in deads.items())
    return f"{'; '.join(groups)}; and each without its companion loads"


def special_loading(result: Data, units: Units) -> str:
    key = "".join(f" {case['id']}: {case['name'][:1].lower()}{case['name'][1:]}." for case in cited_cases(result))
    if "special_cases" not in result["basis"]:
        return _without_a_list(result) + key
    sentences = []
    for checked, opening in ((True, "Checked"), (False, "Not checked")):
        by_note: dict[str, list[str]] = {}
        for case in (case for case in result["basis"]["special_cases"] if case["checked"] == checked):
            by_note.setdefault(case["note"], []).append(case["name"])
        listing = "; ".join(", ".join(names) + f" ({note})" * bool(note) for note, names in by_note.items())
        sentences += [f"{opening}: {listing}."] if listing else []
    return " ".join([*sentences, *_concentrated(result, units)]) + key


def _concentrated(result: Data, units: Units) -> list[str]:
    workings = (line for case in result["load_cases"] for line in case["workings"])
    places = Counter(line["value"] for line in workings if line["name"] == "Concentrated load")
    loads = [f"{units.force(kn * 1000)} {units.force_unit} at each of {count} places" for kn, count in places.items()]
    return [f"Concentrated load on this truss: {' and '.join(loads)} in turn."] if loads else []


def _without_a_list(result: Data) -> str:
    """Such a result has no special case but patterns."""
    patterns, part_9 = pattern_cases(result), result["basis"]["loads"]["C_b"] is not None
    checked = "Pattern loading does not arise on one span."
    if patterns:
        checked = f"Pattern loading was checked in {len(patterns)} cases{' [5.2.1.1(4)]' * part_9}."
    if not part_9:
        return f"No wind, drift, minimum concentrated or handling load was checked. {checked}"
    return (
        "Part 9 asks for no wind, unbalanced snow or drift case, and none was applied. "
        f"No minimum concentrated load or handling load was checked. {checked}"
    )
