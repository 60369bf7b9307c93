"""The wedges, sliders and blocks that must be in place at a joint (G.4.2.3(2))."""

from collections.abc import Mapping
from typing import Any

ROLES = ("wedge", "slider", "block", "bearing_block")


def blocks_at(result: Mapping[str, Any], entry: Mapping[str, Any]) -> dict[str, str]:
    """Each one's name, such as "wedge WD1", by its id. A heel also has those that its tie plates hold."""
    held = _held(entry)
    if entry["kind"] == "heel":
        held = held.union(*(_held(each) for each in result["joints"] if each["kind"] == "tie" and held <= _held(each)))
    blocks = (each for each in result["pieces"] if each["id"] in held and each["role"] in ROLES)
    return {each["id"]: f"{each['role'].replace('_', ' ')} {each['id']}" for each in blocks}


def _held(entry: Mapping[str, Any]) -> set[str]:
    return {contact["piece"] for contact in entry["contacts"]}
