"""A named shape written out as the custom outline that it stands for."""

from typing import Any

from .core.geometry import point_at
from .core.shapes.outline import Outline
from .core.spec import Bearing


def custom_shape(outline: Outline, bottom_depth: float) -> dict[str, Any]:
    """It stands on other bearings by default, so list `outline.bearings` beside it."""
    shape: dict[str, Any] = {
        "type": "custom",
        "top": [[round(x, 6), round(y, 6)] for x, y in outline.top],
        "bottom": [[round(x, 6), round(y, 6)] for x, y in outline.underside],
        "overhang": list(outline.overhang),
    }
    if any(outline.open_ends):
        shape["open_end"] = "left" if outline.open_ends[0] else "right"
    if room := outline.room:
        height = room.ceiling - point_at(outline.bottom, room.left)[1] - bottom_depth
        shape["room"] = {"from": room.left, "width": room.right - room.left, "height": height, "post": room.post}
    if outline.chase:
        shape["chase"] = {"from": outline.chase[0], "width": outline.chase[1] - outline.chase[0]}
    flags = {"purlined": bool(outline.purlined), "floor": outline.floor, "on_flat": outline.on_flat}
    return shape | {key: value for key, value in (flags | {"studs": outline.studs}).items() if value}


def listed_bearings(bearings: tuple[Bearing, ...]) -> list[dict[str, Any]]:
    return [
        {"from": round(each.start, 6), "width": round(each.width, 6), "chord": each.chord}
        | ({"block": each.block} if each.block else {})
        for each in bearings
    ]
