"""Which trusses are alike enough to share a mark, and what the marks are called."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

from .sets import Member, Place, overhangs_of

PREFIXES = {
    "common": "T",
    "gable": "GE",
    "hip_girder": "HG",
    "hip": "H",
    "end_jack": "J",
    "side_jack": "SJ",
    "corner_girder": "CG",
    "floor": "F",
}
# Sharing a mark designs a truss beside a narrow bay for a full one. This much of the roof may be counted twice.
MOST_COUNTED_TWICE = 0.025

Zone = tuple[float, float, float]  # from, to, width


@dataclass(frozen=True)
class Standing:
    """One truss, before it has a mark. Those of one key differ only in place and share of load."""

    key: str
    definition: dict[str, Any]
    place: Place
    share: float
    from_end: float = 0.0
    zones: tuple[Zone, ...] = ()

    def area(self, share: float) -> float:
        """The roof that it would carry with this share."""
        shape = self.definition["shape"]
        zones = sum((end - start) * (width - share) for start, end, width in self.zones)
        return share * (shape["span"] + sum(overhangs_of(shape))) + zones


def members_of(trusses: Sequence[Standing], area: float) -> tuple[Member, ...]:
    groups: dict[str, list[Standing]] = {}
    for truss in trusses:
        groups.setdefault(truss.key, []).append(truss)
    while sum(map(_carried, groups.values())) > (1 + MOST_COUNTED_TWICE) * area:
        # A girder keeps one mark, since what hangs on it hangs on each truss of that mark.
        halves = {key: _divided(alike) for key, alike in groups.items() if not key.endswith("girder")}
        savings = {key: _carried(groups[key]) - sum(map(_carried, two)) for key, two in halves.items() if two[1]}
        if not savings:
            break
        key = max(savings, key=savings.__getitem__)
        groups[key], groups[f"{key}:narrow"] = halves[key][0], halves[key][1] + groups.get(f"{key}:narrow", [])
    roles = list(PREFIXES)
    members = (_member(key, alike) for key, alike in groups.items())
    return tuple(sorted(members, key=lambda member: (roles.index(member.role), _step(member.key))))


def next_mark(role: str, taken: Iterable[str]) -> str:
    used = {mark.lower() for mark in taken}
    return next(mark for n in count(1) if (mark := f"{PREFIXES[role]}{n:02}").lower() not in used)


def _step(key: str) -> int:
    return next((int(part) for part in key.split(":") if part.isdigit()), 0)


def _carried(alike: Sequence[Standing]) -> float:
    widest = max(each.share for each in alike)
    return sum(each.area(widest) for each in alike)


def _divided(alike: Sequence[Standing]) -> tuple[list[Standing], list[Standing]]:
    least = max(each.share for each in alike) - 25
    return [each for each in alike if each.share >= least], [each for each in alike if each.share < least]


def _member(key: str, alike: Sequence[Standing]) -> Member:
    """Each place's worst: the widest share of load, and the nearest to the wind at the end of the building."""
    definition = dict(alike[0].definition)
    share = round(max(each.share for each in alike), 1)
    if share != round(definition["spacing"], 1):
        definition["tributary"] = share
    if zones := [max(each, key=lambda zone: zone[2]) for each in zip(*(one.zones for one in alike), strict=True)]:
        keys = ("from", "to", "width")
        definition["tributary_zones"] = [dict(zip(keys, (round(x, 1) for x in each), strict=True)) for each in zones]
    definition["loads"] = {**definition["loads"], "from_end": round(min(each.from_end for each in alike))}
    return Member(key, key.partition(":")[0], definition, tuple(each.place for each in alike))
