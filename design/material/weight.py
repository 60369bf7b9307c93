"""What a truss weighs, for a delivery slip or a crane. It is no design load."""

from collections.abc import Mapping
from typing import Any

from shapely import Polygon

from ..core.standards.o86 import RELATIVE_DENSITY

FACES = 2
# kg/m³. A composite's listing gives no density, so it is taken as a heavy laminated veneer lumber.
WATER, STEEL, COMPOSITE = 1000.0, 7850.0, 700.0
DRY, GREEN = 0.19, 0.30  # moisture, as a share of the oven-dry wood


def weight_of(result: Mapping[str, Any]) -> float:
    """In kg: the lumber and plates of one truss with all its plies."""
    moisture = GREEN if result["input"].get("green_lumber") else DRY
    wood = sum(
        Polygon(piece["outline"]).area * piece["b"] * _density(result["basis"]["lumber"][piece["lumber"]], moisture)
        for piece in result["pieces"]
    )
    plated = FACES * sum(joint["plate"]["width"] * joint["plate"]["length"] for joint in result["joints"])
    return float(result["plies"] * (wood + plated * result["basis"]["plate"]["thickness"] * STEEL) / 1e9)


def _density(lumber: Mapping[str, Any], moisture: float) -> float:
    return COMPOSITE if lumber.get("composite") else WATER * RELATIVE_DENSITY[lumber["species"]] * (1 + moisture)
