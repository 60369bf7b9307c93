"""The drawing items of ANSI/TPI 1 6.1.3 that TPIC's Appendix H does not ask for."""

from collections.abc import Iterator

from .canvas import Data
from .figures import Units, range_of

CONNECTIONS = "Made in one piece, with no field splice. A hanger or tie at a bearing must carry its factored reactions."


def quality_rows(result: Data) -> list[tuple[str, str]]:
    """6.1.3.13. A joint's own C_q is among the notes."""
    if "quality" not in result:
        return []
    narrow = [result["outline"]["on_flat"] and joint["face"] != "wide" for joint in result["joints"]] or [False]
    factors = [result["quality"]["plant"]["narrow_face" if each else "wide_face"] for each in narrow]
    return [("Plant’s C_q, not applied", range_of(factors))]


def controlling_loads(result: Data, units: Units) -> Iterator[tuple[str, str]]:
    """6.1.3.4.6: wind and drag for each unit of length. An entered line load is in its own table."""
    unit = units.line_load_unit
    winds = (case["shown"]["lines"] for case in result["load_cases"] if case["kind"] == "W" and "shown" in case)
    on_roof = [
        w
        for lines in winds
        for line in lines
        if line["direction"] == "normal" and line["chord"] == "top"
        for w in line["w"]
    ]
    ways = {"inward": max(on_roof, default=0), "of suction": -min(on_roof, default=0)}
    if most := [f"{units.line_load(w)} {unit} {way}" for way, w in ways.items() if w > 0]:
        yield "Wind", f"Greatest on the top chord, specified: {' and '.join(most)}."
    for n, drag in enumerate(result["input"].get("drag_loads", ()), 1):
        length = drag.get("to", result["outline"]["span"]) - drag.get("from", 0)
        yield "Drag loads", f"H{n} is {units.line_load(drag['force'] / length)} {unit} on plan."
