"""Studs' plates that sit the same way, and so share a line in a table, a detail and a template."""

from collections import Counter
from collections.abc import Hashable

from .canvas import Data
from .parts import is_upright

FEWEST = 3


def alike_joints(result: Data) -> list[list[Data]]:
    """Every joint, once; most stand alone."""
    pieces = {piece["id"]: piece for piece in result["pieces"]}
    likenesses = [_likeness(joint, [pieces[each["piece"]] for each in joint["contacts"]]) for joint in result["joints"]]
    counts, groups = Counter(likenesses), dict[Hashable, list[Data]]()
    for joint, likeness in zip(result["joints"], likenesses, strict=True):
        groups.setdefault(likeness if counts[likeness] >= FEWEST else joint["id"], []).append(joint)
    return list(groups.values())


def typical(group: list[Data]) -> Data:
    """The first, asking in each piece for the most teeth that any of them needs there."""
    contacts = [
        alike[0] | {"teeth_required": max(contact["teeth_required"] for contact in alike)}
        for alike in zip(*(joint["contacts"] for joint in group), strict=True)
    ]
    return {**group[0], "contacts": contacts}


def joints_to_label(result: Data) -> list[tuple[Data, bool, bool]]:
    """Each with whether it stands for others, and whether another stands for it; those of that last sort go last."""
    groups = alike_joints(result)
    repeats = [(joint, False, True) for group in groups for joint in group[1:]]
    return [*((group[0], len(group) > 1, False) for group in groups), *repeats]


def _likeness(joint: Data, pieces: list[Data]) -> Hashable:
    """A supported gable's studs carry load, and so are webs."""
    if joint["kind"] not in ("stud", "web") or not all(map(is_upright, pieces[1:])):
        return joint["id"]
    plate = joint["plate"]
    placing = tuple(round(each, 1) for each in (plate["angle"], *plate["offset"]))
    held = [(piece["role"], piece["d"], round(piece["grain"][1], 3)) for piece in pieces]
    above = [sum(y - plate["datum"][1] for _, y in piece["outline"]) > 0 for piece in pieces[1:]]
    return plate["size"], plate["datum_name"], placing, *held, *above
