"""The design basis in words: the site, the building, and the snow, wind and use that follow from them."""

from collections.abc import Iterator

from . import figures
from .canvas import Data
from .figures import Units

_DRIFTS = {"step": "Step", "projection": "Projection", "valley": "Valley"}
_UPPER_ROOF = {"slippery": "slippery", "retained": "its snow retained"}


def snow_basis(result: Data, units: Units) -> str:
    given, loads = result["input"]["loads"], result["basis"]["loads"]
    if loads["code"] == "given":
        return "Loads are as given by the designer."
    if result["outline"]["floor"]:
        return _importance(loads)
    site = {"S_s": "ground_snow", "S_r": "rain"}
    used = {key: loads.get(key, given.get(key)) for key in site.values()}
    values = [f"{symbol} = {_pressure(used[key], units)}" for symbol, key in site.items() if used[key] is not None]
    factors = ("I_s", "C_b", "C_w")
    values += [f"{key} = {figures.trimmed(loads[key], 3)}" for key in factors if loads.get(key) is not None]
    place = f" at {loads['location']}" if loads.get("location") else ""
    sentences = [_importance(loads), f"Snow{place} from {', '.join(values)}." if values else ""]
    sentences.append("The roof is slippery." if loads.get("slippery") else "")
    if (stated := loads.get("authority_snow")) is not None:
        sentences.append(f"The authority sets {_pressure(stated, units)} on the roof.")
    return " ".join(filter(None, sentences))


def use_basis(result: Data, units: Units) -> str:
    loads, sentences = result["basis"]["loads"], []
    if use := loads.get("occupancy"):
        sentences.append(f"Occupancy: {use}.")
    if abs(loads.get("tributary", spacing := result["input"]["spacing"]) - spacing) > 0.5:
        sentences.append(f"Area loads act on a width of {units.length_in_words(loads['tributary'])}.")
    if zones := result["input"].get("tributary_zones"):
        places = (" to ".join(units.length(zone[key]) for key in ("from", "to")) for zone in zones)
        widths = (f"{units.length_in_words(z['width'])} from x = {x}" for z, x in zip(zones, places, strict=True))
        sentences.append(f"The loaded width is {', '.join(widths)}.")
    return " ".join(sentences)


def wind_basis(result: Data, units: Units) -> str:
    given, wind = result["input"]["loads"], result["basis"]["loads"].get("wind")
    if not wind:
        return ""
    if wind["method"] == "as given":
        cases = given["wind"]["pressures"]
        order = ("left_wall", "left_roof", "right_roof", "right_wall")
        listing = "; ".join(", ".join(units.pressure(case[key]) for key in order) for case in cases)
        return (
            f"Net pressures as given, in {units.pressure_unit}, on the left wall, left roof, right roof and right "
            f"wall: {listing}."
        )
    building, hill = given["building"], given["wind"].get("hill", 1)
    size = f"{units.length(building['length'])} by {units.length_in_words(building['width'])}"
    factors = {"I_w": wind["I_w"], "C_e": wind["C_e"]} | ({"C_t": hill} if hill != 1 else {})
    return (
        f"Low building, {size}, eaves at {units.length_in_words(building['eave_height'])}; "
        f"q_50 = {_pressure(wind['q50'], units)}, {wind['terrain']} terrain, "
        f"{', '.join(f'{symbol} = {figures.trimmed(value)}' for symbol, value in factors.items())}, "
        f"internal pressure category {wind['category']}, {wind['zone']} zone."
    )


def drift_sentences(result: Data, units: Units) -> Iterator[str]:
    if not any(case.get("special") in ("drift", "sliding", "valley") for case in result["load_cases"]):
        return
    for drift in result["input"]["loads"].get("drifts", ()):
        if drift["side"] == "along":
            where = f"{units.length_in_words(drift.get('distance', 0))} from the truss, along it"
        else:
            (left, right), gap = result["outline"]["overhang"], drift.get("gap", 0)
            at = drift.get("at", 0 - left - gap if drift["side"] == "left" else result["outline"]["span"] + right + gap)
            where = f"on the {drift['side']}, at x = {units.length(at)}"
        keys = ("height", "length", "width", "gap", "parapet", "run")
        facts = [f"{key} {units.length_in_words(drift[key])}" for key in keys if drift.get(key)]
        facts += [f"upper slope {figures.trimmed(drift['pitch'], 1)}°"] if drift.get("pitch") else []
        facts += [words for key, words in _UPPER_ROOF.items() if drift.get(key)]
        yield f"{_DRIFTS[drift['kind']]} {where}: {', '.join(facts)}."


def _importance(loads: Data) -> str:
    if not loads.get("importance"):
        return ""
    return f"{loads['importance'].replace('_', '-').capitalize()} importance."


def _pressure(kpa: float, units: Units) -> str:
    return f"{units.pressure(kpa)} {units.pressure_unit}"
