"""What the design drawing says in words: what was assumed, what was checked and what was not."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from django.utils.html import escape
from django.utils.safestring import SafeString

from . import figures
from .canvas import Data
from .figures import Units
from .tables import LOAD_KINDS, area_loads

SAMPLE_WARNING = "Sample plate values: not for construction"
_PLY_CLAUSE = "6.7.4"
_EQUATIONS = {"6.5.12.1": "general", "6.5.12.2": "modified", "6.5.11": "tension"}


class Note(NamedTuple):
    heading: str
    text: str


def with_subscripts(words: str) -> SafeString:
    """Markup in which K_D is set as it is in the standard."""
    return SafeString(re.sub(r"(?<=[A-Za-z;])_([A-Za-z0-9]+)", r"<sub>\1</sub>", escape(words)))


def cited(message: Data) -> str:
    return f"{message['text']} [{message['clause']}]" if message["clause"] else message["text"]


def remedies(result: Data) -> list[Data]:
    """The changes that the engine has seen to pass: they alone cite no clause."""
    return [message for message in result["messages"] if message["level"] == "note" and not message["clause"]]


def advice(result: Data) -> list[Data]:
    """Warnings and notes, but for those that have a place of their own."""
    elsewhere = remedies(result)
    found = (m for m in result["messages"] if m["level"] != "error" and m["text"] != SAMPLE_WARNING)
    return sorted((m for m in found if m not in elsewhere), key=lambda message: message["level"] != "warning")


def pattern_cases(result: Data) -> list[Data]:
    return [case for case in result["load_cases"] if case["id"] != case["kind"]]


def pitches(result: Data) -> str:
    slopes = ((y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(result["outline"]["top"]))
    found = list(dict.fromkeys(map(figures.pitch, slopes)))
    return ", ".join(found) if len(found) <= 3 else "as drawn"


def load_rows(result: Data, units: Units) -> list[tuple[str, str]]:
    loads = area_loads(result, units)
    return [
        ("Top chord snow", loads["snow"]),
        ("Top chord dead", loads["top_dead"]),
        ("Bottom chord live", loads["bottom_live"]),
        ("Bottom chord dead", loads["bottom_dead"]),
        ("Wind", "none applied"),
        ("Lateral, drag strut", "none applied"),
        ("Point loads", "see table" if result["input"]["point_loads"] else "none"),
    ]


def point_load_rows(result: Data, units: Units) -> list[list[str]]:
    return [
        [f"P{n}", load["chord"], units.length(load["at"])]
        + [units.force(load.get(kind) or 0) for kind in ("dead", "snow", "live")]
        for n, load in enumerate(result["input"]["point_loads"], 1)
    ]


def factor_rows(result: Data) -> list[tuple[str, str]]:
    given, factors = result["input"], result["basis"]["factors"]
    durations = [combination["KD"] for combination in result["combinations"] if combination["state"] == "uls"]
    treatment = "Untreated" if given["treatment"] == "none" else given["treatment"].replace("_", " ").capitalize()
    return [
        ("Load duration K_D", _range(durations)),
        ("Load sharing K_H", _range([factors["K_H"]])),
        (f"{given['service'].capitalize()} service K_S", _range(factors["K_S"].values())),
        (f"Plates, {'green' if given['green_lumber'] else 'dry'} wood K_SF", _range([factors["K_SF"]])),
        (f"{treatment} K_T", _range([factors["K_T"]])),
        ("Flat roof K_F", _range([factors["K_F"]])),
    ]


def notes(result: Data, units: Units) -> list[Note]:
    others = [message for message in advice(result) if not message["clause"].startswith(_PLY_CLAUSE)]
    return [
        Note("Loading", _loading(result, units)),
        Note("Special loading", _special_loading(result)),
        *_service_factors(result),
        Note("Combined stress", _equations(result)),
        Note("Chord bracing", _chord_bracing(result, units)),
        Note("Web bracing", _web_bracing(result, units)),
        Note("Ply to ply", ply_fastening(result)),
        Note("Plates", _plates(result)),
        Note("Tolerance", _tolerance(result, units)),
        *(Note(message["level"].capitalize(), cited(message)) for message in others),
    ]


def _range(values: Iterable[float]) -> str:
    ordered = sorted(values)
    return "–".join(dict.fromkeys(figures.fixed(each, 2) for each in (ordered[0], ordered[-1])))


def _service_factors(result: Data) -> list[Note]:
    factors = result["basis"]["factors"]["K_S"]
    if len(set(factors.values())) == 1:
        return []
    return [Note("Service", ", ".join(f"K_S{strength} = {factor:.2f}" for strength, factor in factors.items()) + ".")]


def _loading(result: Data, units: Units) -> str:
    given, unit = result["input"]["loads"], units.pressure_unit
    site = f"S_s = {units.pressure(given['ground_snow'])} {unit}, S_r = {units.pressure(given['rain'])} {unit}"
    surface = "the slope" if given["dead_on_slope"] else "plan"
    if len(set(result["basis"]["loads"]["top_dead"])) > 1:
        surface += "; low slopes carry the larger one"
    # A pattern's combinations repeat those of its full load, so only these are listed.
    by_duration: dict[str, list[str]] = {}
    for each in result["combinations"]:
        if each["state"] == "uls" and set(each["factors"]) <= set(LOAD_KINDS):
            by_duration.setdefault(f"{each['KD']:.2f}", []).append(each["name"].replace(" ", ""))
    combinations = "; ".join(f"{', '.join(names)} (K_D {factor})" for factor, names in by_duration.items())
    return (
        f"Snow from {site}, C_b = {result['basis']['loads']['C_b']:g}. Dead loads act on {surface}. "
        f"Factored: {combinations}."
    )


def _special_loading(result: Data) -> str:
    patterns = pattern_cases(result)
    checked = "Pattern loading does not arise on one span."
    if patterns:
        governing = {each["combination"] for each in result["bearings"]}
        cited_cases = {case for each in result["combinations"] if each["id"] in governing for case in each["factors"]}
        key = "".join(f" {case['id']}: {case['name'].lower()}." for case in patterns if case["id"] in cited_cases)
        checked = f"Pattern loading was checked in {len(patterns)} cases [5.2.1.1(4)].{key}"
    return (
        "Part 9 asks for no wind, unbalanced snow or drift case, and none was applied. "
        f"No minimum concentrated load or handling load was checked. {checked}"
    )


def _equations(result: Data) -> str:
    used: dict[str, list[Data]] = {}
    for check in result["checks"]:
        if check["clause"] in _EQUATIONS:
            used.setdefault(check["clause"], []).append(check)
    sentences = []
    for clause in (clause for clause in _EQUATIONS if clause in used):
        kind, checks = _EQUATIONS[clause], used[clause]
        name = "With tension" if kind == "tension" else f"With compression, {kind} equation"
        if kind == "general" and "6.5.12.2" in used:
            name += f" on {', '.join(check['part'] for check in checks)}"
        sentences.append(f"{name}: {checks[0]['formula']} [{clause}].")
    if bars := result["basis"]["modified_formula_bars"]:
        sentences.append(f"The modified equation does not apply to this truss: {'; '.join(bars)}.")
    return " ".join(sentences)


def _chord_bracing(result: Data, units: Units) -> str:
    def held(role: str, continuous: str, braces: str) -> str:
        spacing = result["basis"]["bracing"][role]
        return f"{braces} at most {units.length_in_words(spacing)} apart" if spacing else continuous

    ceiling = {"gypsum": "a gypsum ceiling", "other": "a ceiling other than gypsum", "none": "no ceiling"}
    return (
        f"Assumed: top chord held by {held('top', 'sheathing throughout', 'purlins')}, bottom "
        f"chord by {held('bottom', 'the ceiling throughout', 'lateral braces')}. "
        f"Deflection limits are for {ceiling[result['input']['ceiling']]}."
    )


def _web_bracing(result: Data, units: Units) -> str:
    alike: dict[str, list[str]] = {}
    for member in (member for member in result["members"] if member["braces"]):
        count, newtons = member["braces"], member["brace_force"]
        where = {1: "One brace at mid-length", 2: "Two braces at the third points"}.get(
            count, f"{count} braces, evenly"
        )
        force = f"{units.least_force(newtons)} {units.force_unit}" if newtons else "in tension"
        alike.setdefault(where, []).append(f"{member['pieces'][0]} ({force})")
    braced = [f"{where} on {', '.join(webs)}." for where, webs in alike.items()]
    if not braced:
        return "No web needs a lateral brace."
    brace, nails = ("2x4", "3 in") if units.imperial else ("38x89 (2x4)", "76 mm")
    return (
        f"{' '.join(braced)} Run each brace, {brace} or larger, square across the web, with two or more {nails} "
        "nails at each web. Forces are factored, for one brace on one truss; they add up along a row of trusses, "
        "and the row must be anchored for the sum [6.7.5]."
    )


def ply_fastening(result: Data) -> str:
    if result["plies"] == 1:
        return "One ply, so no connection is needed."
    fastening = (cited(message) for message in result["messages"] if message["clause"].startswith(_PLY_CLAUSE))
    return " ".join([f"{result['plies']} plies; forces and reactions are for all of them.", *fastening])


def _plates(result: Data) -> str:
    plate = result["basis"]["plate"]
    return (
        f"Type {plate['name']}; maker: {plate['maker']}; {plate['gauge']} gauge ({plate['thickness']:g} mm); "
        f"on both faces of each ply; {result['input']['plate_method']} area method. "
        "Sizes are inches across by inches along the slots. From the datum to the plate's centre, "
        "go Along the slots' angle (anticlockwise from level), then Across to the left."
    )


def _tolerance(result: Data, units: Units) -> str:
    allowed = result["basis"]["tolerances"]
    return (
        f"Fabrication to Appendix G, lumber on edge. Each plate is checked {units.small(allowed['shift'])} "
        f"{units.small_unit} out of place and {allowed['turn']:g}° out of line, "
        f"with grip JSI held to {allowed['jsi_limit']:.2f}."
    )
