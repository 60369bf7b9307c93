"""What the loads were derived from, and which special cases were checked, in the result format."""

from collections.abc import Iterator
from dataclasses import asdict

from ..loads.carried import extent_of
from ..loads.code import importance_of
from ..loads.windload import low_building
from ..standards import tpic2019
from ..standards.nbc.snow import I_S_SERVICE
from ..truss import Truss
from .plain import Json


def basis_entries(truss: Truss) -> Json:
    return {
        "codes": tpic2019.codes(truss.loads.code, truss.spec.edition.name),
        "loads": _loads(truss),
        "line_loads": [
            load.model_dump(mode="json", by_alias=True, exclude_none=True, warnings=False)
            | dict(zip(("from", "to"), extent_of(load, truss.outline), strict=True))
            for load in truss.spec.line_loads
        ],
        "special_cases": [
            {"name": name, "checked": checked, "note": "" if checked else note}
            for name, checked, note in _special(truss)
        ],
    }


def _loads(truss: Truss) -> Json:
    typed, loads, snow = truss.spec.loads, truss.loads, truss.loads.snowfall
    derived = snow if snow and snow.code != "given" and (snow.stated is None or not snow.engineered) else None
    engineered = snow if loads.engineered else None
    return {
        "code": loads.code,
        "asked_code": typed.code,
        "location": typed.location,
        "importance": importance_of(truss.spec) if loads.engineered else None,
        "ground_snow": typed.ground_snow if derived else None,
        "rain": typed.rain if derived else None,
        "authority_snow": typed.authority_snow if snow else None,
        "I_s": engineered and engineered.I_s,
        "I_s_service": engineered and (1.0 if loads.code == "farm" else I_S_SERVICE),
        "C_b": derived and derived.C_b,
        "C_w": derived.C_w if derived and engineered else None,
        "slippery": bool(engineered and engineered.slippery),
        "snow": loads.snow,
        "top_dead": list(loads.top_dead),
        "top_live": loads.top_live,
        "bottom_dead": loads.bottom_dead,
        "bottom_live": loads.bottom_live,
        "room": loads.room and asdict(loads.room),
        "occupancy": loads.use and loads.use.name,
        "sustained": loads.sustained,
        "soil": typed.soil or 0.0,
        "partitions": loads.partitions,
        "tributary": loads.width * 1000,
        "wind": _wind(truss),
    }


def _wind(truss: Truss) -> Json | None:
    wind = truss.spec.loads.wind
    if method := low_building(truss.spec, truss.outline, truss.loads):
        site = method.wind.model_dump(include={"q50", "terrain", "category", "hill"})
        found = {"zone": "end" if method.end_zone else "interior", "h": method.h * 1000, "C_e": method.C_e}
        return site | found | {"I_w": method.I_w, "method": "low building, NBC 4.1.7.6"}
    if wind and wind.pressures and not truss.outline.floor:
        return dict.fromkeys(("q50", "terrain", "category", "hill", "zone", "h", "C_e", "I_w")) | {"method": "as given"}
    return None


def _special(truss: Truss) -> Iterator[tuple[str, bool, str]]:
    """H.1(6)g: each kind of special loading, whether it was checked, and if not then why."""
    loads, found = truss.loads, {case.special for case in truss.cases}
    kinds = {case.kind for case in truss.cases}

    def unless(reason: str) -> str:
        return {"part9": "not required by Part 9", "given": "not derived"}.get(loads.code, reason)

    yield "pattern loading", "span" in found, "one span"
    if truss.outline.floor:
        yield "partial loading", "partial" in found, "no span"
        yield "concentrated load", "concentrated" in found, "none for this use" if loads.use else "no occupancy given"
        yield "partitions", "partitions" in found, "none entered"
    else:
        yield "partial loading", "partial" in found, unless("no span")
        shed = loads.roof.is_whole and len({facet.faces for facet in loads.roof.facets}) == 1
        no_case = "a shed roof" if shed else "no leeward slope over 15°"
        yield "unbalanced snow", "unbalanced" in found, no_case if loads.code == "given" else unless(no_case)
        entered = {drift.kind for drift in truss.spec.loads.drifts or ()}
        no_drift = "none arises" if entered - {"valley"} else "none entered"
        yield "drift", bool({"drift", "sliding"} & found), "not derived" if loads.code == "given" else no_drift
        yield "sliding snow", "sliding" in found, unless("none arises" if "step" in entered else "none entered")
        yield "valley snow", "valley" in found, unless("none arises" if "valley" in entered else "none entered")
        yield "concentrated load", bool({"concentrated", "roof_concentrated"} & found), unless("")
        yield "wind", _wind(truss) is not None, "entered loads only" if "W" in kinds else unless("no site data")
    yield "earthquake", "E" in kinds, "none entered"
    yield "drag strut", bool(truss.spec.drag_loads), "none entered"
    yield "handling", False, "not covered"
