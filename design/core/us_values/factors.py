"""Each factor's value for each design value that it applies to, with its clause and the reason."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..standards.ansi_tpi1 import adjustments as ansi
from ..standards.ansi_tpi1.quality import needs_tooth_count
from .given import LUMBER, STEEL, Given

BUCKLING = "E_buckling"  # E again, since C_T helps against buckling and not against deflection
_MOISTURE = {
    "dry": "19% or less throughout",
    "green": "plated green, and dry in service",
    "green_until_sheathed": "plated and sheathed green, and dry in service",
    "wet": "over 19% for long periods",
}


class Factor(NamedTuple):
    symbol: str
    name: str
    clause: str
    basis: str
    values: dict[str, float]
    entered: bool = False  # the chapter has no figure for it


def lumber_factors(given: Given) -> list[Factor]:
    lasting = [name for name in LUMBER if name not in ansi.WITHOUT_C_D]
    flat = _flat_use(given)
    factors = [
        _duration(given, lasting, given.treatment != "none"),
        _repetitive(given),
        flat,
        _wet_service(given, flat.values["F_b"]),
        _temperature(given),
        _shear_stress(given),
        *_treatment(given),
    ]
    for factor in (factor for factor in factors if "E" in factor.values):
        factor.values[BUCKLING] = factor.values["E"]
    factors.insert(3, _buckling(given))
    return factors


def plate_factors(given: Given, plant_C_q: float) -> list[Factor]:
    C_q, increase = given.C_q or plant_C_q, ansi.steel_increase(given.loads)
    face = "a face of 2 in or less" if given.narrow_face else "a face wider than 2 in"
    quality = f"the plant takes {plant_C_q:.2f} on {face}"
    if needs_tooth_count(C_q, plant_C_q):
        quality += ", so this joint needs a tooth count"
    C_M = 1.0 if given.moisture == "dry" else ansi.WET["V_LR"]
    lateral = "the combination has wind or earthquake" if increase > 1 else "no wind or earthquake"
    return [
        _duration(given, ["V_LR"], treated_or_connection=True),
        Factor("C_M", "Wet service", "6.4.5.1, 6.4.5.3", _MOISTURE[given.moisture], {"V_LR": C_M}),
        *_treatment(given),
        Factor("", "Wind and seismic increase", "6.4.10", lateral, dict.fromkeys(STEEL, increase)),
        Factor("C_q", "Quality control", "6.4.11", quality, {"V_LR": C_q}),
    ]


def notes_on(given: Given) -> Iterator[str]:
    if given.moisture.startswith("green") and given.values(LUMBER):
        yield (
            "Dry values hold for green lumber only if it is stored and installed where it settles at 19% or less, and "
            "dries to that before the building is closed in. Otherwise choose wet (6.4.12)."
        )
    if given.treatment != "none":
        yield "Lumber that is redried after treatment goes to 19% or less, at no more than 160 °F (6.4.9)."
    if given.treatment == "incised":
        yield "Past 3/8 in deep, 1/4 in long or 357 incisions a square foot, C_i must come from tests (6.4.8.1)."
    if (given.temperature or 0) > 100 and given.reference.V_LR:
        yield "Table 6.4-3 has no row for plates, so heat has not reduced V_LR. Ask the plate's maker."


def _duration(given: Given, names: Sequence[str], treated_or_connection: bool) -> Factor:
    listed = ansi.C_D(given.loads, treated_or_connection)
    basis = f"{max(given.loads, key=ansi.DURATIONS.__getitem__)} load"
    basis += ", held to 1.6 in treated lumber and connections" * (listed < ansi.C_D(given.loads))
    C_D = min(listed, given.C_D or listed)
    basis += f", lowered from {listed:g} by the building's designer" * (listed > C_D)
    return Factor("C_D", "Load duration", "6.4.1", basis, dict.fromkeys(names, C_D))


def _repetitive(given: Given) -> Factor:
    sheathed = given.sheathing > 0
    spacing = 0.0 if given.member == "girder" else given.spacing or 0.0
    bars = ansi.bars_to_C_r(given.member != "web", given.trusses, spacing, sheathed or given.joined)
    values = {name: 1.0 if bars else ansi.C_r(name, sheathed) for name in ("F_b", "F_t", "F_c")}
    basis = "; ".join(bars) or f"a chord {'with' if sheathed else 'without'} wood sheathing"
    return Factor("C_r", "Repetitive member", "6.4.2", basis, values)


def _flat_use(given: Given) -> Factor:
    basis = f"bent about its {'weak' if given.flat_use else 'strong'} axis"
    C_fu = given.C_fu or (ansi.C_fu(given.size[1]) if given.flat_use else 1.0)
    return Factor("C_fu", "Flat use", "6.4.3", basis, {"F_b": C_fu}, entered=given.C_fu is not None)


def _buckling(given: Given) -> Factor:
    L, E, k = given.buckling_length, given.reference.E, ansi.K_BY_GRADING[given.grading]
    bars = ansi.bars_to_C_T(*given.size, given.sheathing if given.member != "web" else 0.0, bool(L), given.wet)
    C_T, basis = 1.0, "; ".join(bars)
    if L and E and not bars:
        seasoned = given.moisture != "green_until_sheathed"
        C_T = ansi.C_T(L, E, k, seasoned)
        used = min(L, ansi.LONGEST_BUCKLING)
        basis = f"E6.4-{1 if seasoned else 2}, with L′ = {used:.4g} in{', its most,' * (used < L)} and k = {k:g}"
    return Factor("C_T", "Buckling stiffness", "6.4.4", basis, {BUCKLING: C_T})


def _wet_service(given: Given, C_fu: float) -> Factor:
    values = {name: ansi.C_M(name, each, C_fu) if given.wet else 1.0 for name, each in given.values(LUMBER).items()}
    spared = [name for name, C_M in values.items() if given.wet and ansi.WET[name] < C_M]
    basis = _MOISTURE[given.moisture] + f"; 6.4.5.2 spares the low {' and '.join(spared)}" * bool(spared)
    return Factor("C_M", "Wet service", "6.4.5", basis, values)


def _temperature(given: Given) -> Factor:
    T = given.temperature
    values = {name: ansi.C_t(name, T or 0.0, given.wet) for name in LUMBER}
    return Factor("C_t", "Temperature", "6.4.6", "100 °F or less" if T is None else f"{T:.4g} °F, sustained", values)


def _shear_stress(given: Given) -> Factor:
    if given.shear_basis == "D245-99":
        C_H, basis = 1.0, "not allowed on an F_v from ASTM D245-99"
    elif given.split is None or given.shake is None:
        C_H, basis = 1.0, "the splits and shakes are not known"
    else:
        C_H = ansi.C_H(given.split, given.shake, *given.size)
        basis = f"splits to {given.split:.4g} in and shakes to {given.shake:.4g} in"
    return Factor("C_H", "Shear stress", "6.4.7", basis, {"F_v": C_H})


def _treatment(given: Given) -> list[Factor]:
    """With no values, a factor is left out."""
    clause = "6.4.9.1" if given.treatment == "fire_retardant" else "6.4.9.2"
    return [
        Factor("C_i", "Incising", "6.4.8", "from the NDS, or for a plate its maker", given.C_i.entered, entered=True),
        Factor("C_tr", "Treatment", clause, "from the treater's tests", given.C_tr.entered, entered=True),
    ]
