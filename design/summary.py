"""The few facts of a result that a list or a terminal shows."""

import re
from collections.abc import Mapping
from typing import Any


def geometry_of(result: Mapping[str, Any]) -> dict[str, Any]:
    return {key: result[key] for key in ("name", "outline", "pieces", "bearings")}


def materials_of(result: Mapping[str, Any]) -> set[tuple[str, str]]:
    """The kind and name of each lumber and plate series in the truss."""
    lumber = {("lumber", as_bought(piece["lumber"])) for piece in result["pieces"]}
    return lumber | {("plates", joint["plate"]["series"]) for joint in result["joints"] if joint["plate"]}


def as_bought(lumber: str) -> str:
    """A 4x2 is a 2x4 laid flat."""
    return re.sub(r"^(\d+)x(\d+)", lambda size: "x".join(sorted(size.groups(), key=int)), lumber)


def summary_of(result: Mapping[str, Any]) -> dict[str, Any]:
    lumber: dict[str, list[str]] = {}
    for piece in result["pieces"]:
        if piece["lumber"] not in lumber.setdefault(piece["role"], []):
            lumber[piece["role"]].append(piece["lumber"])
    return {
        "plies": result["plies"],
        "cost": result["cost"]["total"] if "cost" in result else None,
        "lumber": lumber,
        "csi": max((member["csi"] for member in result["members"]), default=0),
        "jsi": max((max(joint["grip_jsi"], joint["metal_jsi"]) for joint in result["joints"]), default=0),
        "failure": next((message["text"] for message in result["messages"] if message["level"] == "error"), ""),
    }
