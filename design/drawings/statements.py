"""What the design drawing says in words: what was assumed, what was checked and what was not."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from django.utils.html import escape
from django.utils.safestring import SafeString

from design.core.standards.tpic1996 import MARK

from . import figures
from .added_loads import drag_sentences, wall_sentences
from .bracing_statements import chord_bracing, web_bracing
from .canvas import Data, slopes_of
from .edition_statements import plate_factor_rows, wood_when_plated
from .figures import Units, range_of
from .framing_statements import framing_sentences
from .load_statements import loading, special_loading
from .site_statements import drift_sentences, wind_basis
from .us_statements import CONNECTIONS, controlling_loads, quality_rows

SAMPLE_WARNING = "Sample plate values: not for construction"
# 5.3, 6.5.1.2, 6.7.5.1(1), 6.1.2(6) and 7.1.1(1), kept to one line so that a girder still fits one sheet.
CONDITIONS = (
    "Dead loads must include its own weight. Hold it upright at each bearing; brace to BCSI Canada. "
    "Cut or extend nothing. Not for corrosive places."
)

# By how a message's clause begins.
_TOPICS = {
    "Tooth count": ("ANSI/TPI 1 6.4.11",),
    "Corrosion": ("ANSI/TPI 1 6.5",),
    "Exposure": ("7.1.1", "7.3.2.2"),
    "US rules": ("ANSI/TPI 1",),
    "Ply to ply": ("6.7.4.2", "C."),
    "Hangers": ("7.5.6",),
    "Long span": ("6.7.7",),
    "Vibration": ("5.2.2.3", "6.7.8.2"),
    "Bearings": ("6.1.3", "6.5.4", "6.6.5", "6.7.6", "7.5.9", "E."),
    "Heels": ("6.7.4.1", "B.", "F."),
    "Splices": ("6.7.2", "7.5.8"),
    "Tie-down": ("5.2.1.1(5)", "H.1(10)"),
    "Farm building": ("5.2.1.4",),
    "Special loading": ("5.2.1.2", "5.2.2.2", "5.3.2"),
    "Loading": ("5.", "6.7.8.1"),
    "Bracing": ("6.7.5",),
    "Drainage": ("6.6.4",),
    "Flat roof": ("6.4.4.7",),
    "Lumber": ("4.1", "7.3.2.3"),
}
_SUBSCRIPT = re.compile(r"(?<=[A-Za-zα-ω;′])(?<![a-z]{2})_((?:(?![A-Z]_)[A-Za-z0-9])+)")
_EQUATIONS = {"6.5.12.1": "general", "6.5.12.2": "modified", "6.5.11": "tension"}


class Note(NamedTuple):
    heading: str
    text: str


def with_subscripts(words: str) -> SafeString:
    """Markup in which K_D is set as it is in the standard, and a key such as eave_height is let be."""
    return SafeString(_SUBSCRIPT.sub(r"<sub>\1</sub>", escape(words)))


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


def pitches(result: Data) -> str:
    slopes = ((y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in slopes_of(result["outline"]["top"]))
    found = [each for each in dict.fromkeys(map(figures.pitch, slopes)) if each != figures.pitch(0)] or ["level"]
    return ", ".join(found) if len(found) <= 3 else "as drawn"


def factor_rows(result: Data) -> list[tuple[str, str]]:
    given, factors = result["input"], result["basis"]["factors"]
    durations = [combination["KD"] for combination in result["combinations"] if combination["state"] == "uls"]
    treatment = "Untreated" if given["treatment"] == "none" else given["treatment"].replace("_", " ").capitalize()
    return [
        ("Load duration K_D", range_of(durations)),
        ("Load sharing K_H", range_of([factors["K_H"]])),
        (f"{given['service'].capitalize()} service K_S", range_of(factors["K_S"].values())),
        (f"Plates, {wood_when_plated(result)} wood K_SF", range_of([factors["K_SF"]])),
        (f"{treatment} K_T", range_of([factors["K_T"]])),
        ("Flat roof K_F", range_of([factors["K_F"]])),
        *plate_factor_rows(result),
        *quality_rows(result),
    ]


def notes(result: Data, units: Units) -> list[Note]:
    """The engine's advice joins the note on its topic."""
    return by_topic(
        [
            *load_sentences(result, units),
            *_service_factors(result),
            ("Combined stress", _equations(result)),
            ("Chord bracing", chord_bracing(result, units)),
            ("Web bracing", web_bracing(result, units)),
            *([("Ply to ply", "One ply, so no connection is needed.")] if result["plies"] == 1 else []),
            ("Connections", CONNECTIONS),
            *framing_sentences(result, units),
            ("Plates", _plates(result)),
            ("Tolerance", _tolerance(result, units)),
            ("Conditions", CONDITIONS),
            *((topic_of(message), cited(message)) for message in advice(result)),
        ]
    )


def load_sentences(result: Data, units: Units) -> list[tuple[str, str]]:
    wind = wind_basis(result, units)
    return [
        ("Loading", loading(result, units)),
        *([("Wind", wind)] if wind else []),
        *(("Drifts", each) for each in drift_sentences(result, units)),
        *(("Drag loads", each) for each in drag_sentences(result, units)),
        *controlling_loads(result, units),
        *(("Walls", each) for each in wall_sentences(result, units)),
        ("Special loading", special_loading(result, units)),
    ]


def by_topic(sentences: Iterable[tuple[str, str]]) -> list[Note]:
    topics: dict[str, list[str]] = {}
    for topic, sentence in sentences:
        topics.setdefault(topic, []).append(sentence)
    return [Note(topic, " ".join(each)) for topic, each in topics.items() if any(each)]


def topic_of(message: Data) -> str:
    if message["clause"].endswith(MARK):
        return "Editions"
    found = (topic for topic, clauses in _TOPICS.items() if message["clause"].startswith(clauses))
    return next(found, message["level"].capitalize())


def plate_series(result: Data) -> str:
    plate = result["basis"]["plate"]
    listing = f"listing {plate['listing']}" if plate["listing"] else "no listing number"
    standing = "confirmed by the plant" if plate["confirmed"] else "values not confirmed"
    return (
        f"Type {plate['name']}; maker: {plate['maker']}; {plate['gauge']} gauge ({plate['thickness']:g} mm); "
        f"{listing}, {standing}"
    )


def _service_factors(result: Data) -> list[Note]:
    factors = result["basis"]["factors"]["K_S"]
    if len(set(factors.values())) == 1:
        return []
    return [Note("Service", ", ".join(f"K_S{strength} = {factor:.2f}" for strength, factor in factors.items()) + ".")]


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


def _plates(result: Data) -> str:
    return (
        f"{plate_series(result)}; on both faces of each ply; {result['input']['plate_method']} area method. "
        "Sizes are inches across by inches along the slots. From the datum to the plate's centre, "
        "go Along the slots' angle (anticlockwise from level), then Across to the left."
    )


def _tolerance(result: Data, units: Units) -> str:
    allowed = result["basis"]["tolerances"]
    turn = f" and {allowed['turn']:g}° out of line" if allowed["turn"] else ", with no turn allowed"
    return (
        f"Fabrication to Appendix G, lumber on {'flat' if result['outline']['on_flat'] else 'edge'}. "
        f"Each plate is checked {units.small(allowed['shift'])} {units.small_unit} out of place{turn}; "
        f"grip JSI held to {allowed['jsi_limit']:.2f}."
    )
