"""Lumber and plate design values adjusted by ANSI/TPI 1 6.4. No design uses them. docs/us-rules.md is the reference."""

import math
from collections.abc import Sequence
from typing import Any

from ..fields import parsed
from ..spec.us_rules import PlantQuality
from ..standards.ansi_tpi1 import NAME
from ..standards.ansi_tpi1.quality import needs_tooth_count
from .factors import BUCKLING, Factor, lumber_factors, notes_on, plate_factors
from .given import LUMBER, PLATE, STEEL, Given
from .quantities import N_PER_MM, PSI

__all__ = ["adjusted_values"]


def adjusted_values(mapping: object, plant: PlantQuality) -> dict[str, Any]:
    """Raises InputError."""
    given = parsed(Given, mapping)
    lumber, plate = given.values(LUMBER), given.values(PLATE)
    if "E" in lumber:
        lumber[BUCKLING] = lumber["E"]
    plant_C_q = plant.on(given.narrow_face)
    return {
        "standard": f"{NAME}, chapter 6",
        "lumber": _table(lumber, lumber_factors(given)) if lumber else None,
        "plate": _table(plate, plate_factors(given, plant_C_q)) if plate else None,
        "tooth_count": "V_LR" in plate and needs_tooth_count(given.C_q or plant_C_q, plant_C_q),
        "notes": list(notes_on(given)),
    }


def _table(references: dict[str, float], factors: Sequence[Factor]) -> dict[str, Any]:
    values = {}
    for name, reference in references.items():
        product = math.prod(factor.values.get(name, 1.0) for factor in factors)
        unit, metric_unit, scale = ("lb/in", "N/mm", N_PER_MM) if name in STEEL else ("psi", "MPa", PSI)
        values[name] = {"reference": reference, "product": product, "adjusted": reference * product, "unit": unit}
        values[name] |= {"metric": reference * product * scale, "metric_unit": metric_unit}
    rows = (each._replace(values={n: v for n, v in each.values.items() if n in references}) for each in factors)
    return {"factors": [row._asdict() for row in rows if row.values], "values": values}
