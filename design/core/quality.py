"""Which joints have a C_q above the plant's, and so need their teeth counted. C_q changes no check of a design."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from .checks import Message
from .spec import Spec
from .spec.us_rules import JointQuality, PlantQuality
from .standards.ansi_tpi1 import cite
from .standards.ansi_tpi1.quality import needs_tooth_count

Json = Mapping[str, Any]
REACH = 50.0  # from a typed x and y to the joint that they mean
CLAUSE = cite("6.4.11.3")


def counted_joints(result: Json) -> dict[str, Json]:
    """Those that no inspection passes without a tooth count. An older result has none."""
    return {each["joint"]: each for each in result.get("quality", {}).get("joints", ()) if each["tooth_count"]}


def quality_of(spec: Spec, joints: Sequence[Json], on_flat: bool) -> tuple[dict[str, Any], list[Message]]:
    """The result's `quality`, from its `joints`, and what there is to say about it."""
    plant = (spec.catalogue and spec.catalogue.C_q) or PlantQuality()
    asked: dict[str, float] = {}
    messages = []
    for each in spec.us.joints:
        if not (found := _joints_meant(each, joints)):
            where = each.joint or f"at x = {each.x:.0f}, y = {each.y:.0f}"
            text = f"There is no joint {where} to take a Cq of {each.C_q:g}. Correct it in the US rules, or remove it."
            messages.append(Message("error", CLAUSE, text))
        asked |= {name: max(each.C_q, asked.get(name, 0.0)) for name in found}
    entries = []
    for joint in (joint for joint in joints if joint["id"] in asked):
        C_q, usual = asked[joint["id"]], plant.on(narrow=on_flat and joint["face"] != "wide")
        entries.append(
            {"joint": joint["id"], "C_q": C_q, "plant_C_q": usual, "tooth_count": needs_tooth_count(C_q, usual)}
        )
    return {"plant": plant.model_dump(), "joints": entries}, [*messages, *_flags(entries)]


def _joints_meant(asked: JointQuality, joints: Sequence[Json]) -> list[str]:
    if asked.x is None or asked.y is None:
        return [joint["id"] for joint in joints if joint["id"].lower() == str(asked.joint).lower()]
    away = {joint["id"]: math.dist(joint["at"], (asked.x, asked.y)) for joint in joints}
    nearest = min(away.values(), default=math.inf)
    return [name for name, distance in away.items() if distance <= min(nearest + 1, REACH)]


def _flags(entries: Sequence[Json]) -> list[Message]:
    def listing(counted: bool) -> str:
        chosen = (each for each in entries if each["tooth_count"] == counted)
        return ", ".join(f"{each['joint']} ({each['C_q']:g} against {each['plant_C_q']:g})" for each in chosen)

    messages = []
    if raised := listing(True):
        text = (
            "Inspect by the tooth count method, in every member on both faces, where Cq is above the plant's: "
            f"{raised}. No plate was made smaller for it."
        )
        messages.append(Message("warning", CLAUSE, text))
    if others := listing(False):
        messages.append(Message("note", CLAUSE, f"Cq is not above the plant's, so asks for no count, at {others}."))
    return messages
