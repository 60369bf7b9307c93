"""Stud plates that are the same in every way, and so share a line in a table, a detail and a template."""

from collections.abc import Hashable

from .canvas import Data


def alike_joints(result: Data) -> list[list[Data]]:
    """Every joint, once. Any but a stud's stands alone."""
    pieces = {piece["id"]: piece for piece in result["pieces"]}
    groups: dict[Hashable, list[Data]] = {}
    for joint in result["joints"]:
        groups.setdefault(_likeness(joint, pieces) if joint["kind"] == "stud" else joint["id"], []).append(joint)
    return list(groups.values())


def _likeness(joint: Data, pieces: dict[str, Data]) -> Hashable:
    plate = joint["plate"]
    placing = tuple(round(each, 1) for each in (plate["angle"], *plate["offset"]))
    held = tuple(
        (piece["role"], piece["d"], round(piece["grain"][1], 3), _is_above(piece, plate), contact["teeth_required"])
        for contact in joint["contacts"]
        for piece in [pieces[contact["piece"]]]
    )
    return plate["size"], plate["datum_name"], placing, held


def _is_above(piece: Data, plate: Data) -> bool:
    return piece["role"] == "stud" and sum(y - plate["datum"][1] for _, y in piece["outline"]) > 0
