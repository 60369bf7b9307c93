"""The lumber (G.3.1), its moisture, and the plates (G.3.2) against what the design specifies."""

from collections.abc import Iterator

from design.core.lumber import Lumber
from design.core.standards.editions import edition_of, moisture_allowed
from design.core.standards.tpic2019.members import K_Zb, K_Zt, K_Zv
from design.core.units import INCH

from .findings import Finding
from .readings import Face, Json, OtherLumber, Readings, specified_lumber

WRONG_SIZE = "it is the wrong size"


def lumber_findings(result: Json, readings: Readings) -> Iterator[Finding]:
    names = {piece["id"]: piece["lumber"] for piece in result["pieces"]}
    lumber = specified_lumber(result)
    for piece, reading in readings.pieces.items():
        specified, found = lumber[names[piece]], reading.lumber
        if found and (why := shortfall(found, specified)):
            what = found.name if isinstance(found, Lumber) else "unstamped or another product"
            yield Finding("fail", "lumber", "G.3.1.1", f"{piece} is {what}, not {specified.on_edge().name}: {why}.")
        if reading.split:
            yield Finding("fail", "split", "G.3.1.2", f"{piece} is split by more than its grade allows.")
    if readings.moisture is not None and (most := moisture_limit(result)) and readings.moisture > most:
        text = f"The lumber is at {readings.moisture:g}% moisture; the plates were designed for {most:g}% or less."
        yield Finding("fail", "moisture", edition_of(result).dry_clause, text)


def moisture_limit(result: Json) -> float | None:
    """Wet service has the same K_SF however wet the lumber was when plated."""
    return None if result["input"]["service"] == "wet" else moisture_allowed(result)


def shortfall(found: Lumber | OtherLumber, specified: Lumber) -> str | None:
    """Why what was found will not do, if it will not."""
    if isinstance(found, OtherLumber):
        return "the design has no values for it"
    found = found.on_flat() if specified.flat else found
    # Plates grip each composite by tests of its own, so better wood is not enough.
    if specified.composite or found.composite:
        return None if found.name == specified.name else "the plates were not designed for it"
    if found.nominal != specified.nominal:
        return WRONG_SIZE
    needed = _properties(specified)
    weaker = [name for name, value in _properties(found).items() if value < needed[name] - 1e-9]
    return f"it is lower in {', '.join(weaker)}" if weaker else None


def _properties(lumber: Lumber) -> dict[str, float]:
    """With the size factors in, since machine grades get none."""
    return {
        "bending": lumber.f_b * K_Zb(lumber),
        "shear": lumber.f_v * K_Zv(lumber),
        "tension": lumber.f_t * K_Zt(lumber),
        "compression": lumber.f_c,
        "bearing": lumber.f_cp,
        "stiffness": lumber.E,
        "buckling stiffness": lumber.E_05,
        "density": lumber.density,
        "grade": lumber.no2_or_better,
    }


def plate_findings(side: str, face: Face, joint: Json, series: Json) -> Iterator[Finding]:
    if face.missing:
        yield Finding("fail", "missing_plate", "7.1.4", f"The {side} plate is missing.")
        return
    found, plate, wrong = face.plate, joint["plate"], []
    if found.series is not None and found.series.strip().lower() != plate["series"].lower():
        wrong.append((found.series, plate["series"]))
    if found.gauge is not None and found.gauge != series["gauge"]:
        wrong.append((f"{found.gauge} gauge", f"{series['gauge']} gauge"))
    if found.size and max(abs(found.size[0] - plate["width"]), abs(found.size[1] - plate["length"])) > 0.5:
        wrong.append((f"{found.size[0] / INCH:g}x{found.size[1] / INCH:g}", plate["size"]))
    for what, specified in wrong:
        yield Finding(
            "fail", "wrong_plate", "G.3.2.1", f"The {side} plate is {what}; the drawing asks for {specified}."
        )
