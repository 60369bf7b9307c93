"""What a truss weighs, for a delivery slip or a crane. It is no design load."""

from collections.abc import Mapping
from typing import Any

from shapely import Polygon

from ..core.members.own_weight import density_of

FACES = 2
STEEL = 7850.0  # kg/m³


def weight_of(result: Mapping[str, Any]) -> float:
    """In kg: the lumber and plates of one truss with all its plies."""
    green = bool(result["input"].get("green_lumber"))
    densities = {
        name: density_of(lumber["species"], bool(lumber.get("composite")), green)
        for name, lumber in result["basis"]["lumber"].items()
    }
    wood = sum(Polygon(piece["outline"]).area * piece["b"] * densities[piece["lumber"]] for piece in result["pieces"])
    plated = FACES * sum(joint["plate"]["width"] * joint["plate"]["length"] for joint in result["joints"])
    return float(result["plies"] * (wood + plated * result["basis"]["plate"]["thickness"] * STEEL) / 1e9)
