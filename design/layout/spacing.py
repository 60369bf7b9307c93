"""Where trusses stand along a wall: on the module of the sheets, with the odd bay in one place."""

from collections.abc import Callable, Sequence
from itertools import pairwise

SLACK = 1.0  # a bay may be this much over the spacing, for lengths typed in sixteenths
NARROWEST_BAY = 150.0

Nudge = Callable[[float], float]


def _stay(x: float) -> float:
    return x


def towards(
    first: float, last: float, spacing: float, nudge: Nudge = _stay, module: float | None = None
) -> list[float]:
    """From one fixed truss to another, with the odd bay last. The module starts at the first unless it is given."""
    places, start = [first], first if module is None else module
    while last - places[-1] > spacing + SLACK:
        following = start + spacing
        if last - following < NARROWEST_BAY:
            following = (places[-1] + last) / 2
        start = nudge(following)
        places.append(start)
    return [*places, last]


def from_both_ends(first: float, whole: float, spacing: float, nudge: Nudge = _stay) -> list[float]:
    """Alike from each end, so that trusses pair up, with the odd bays in the middle."""
    half, middle = [first], whole / 2
    while middle - half[-1] > spacing + SLACK:
        following = half[-1] + spacing
        if 2 * (middle - following) < 2 * NARROWEST_BAY:
            following = middle - spacing / 2
        half.append(nudge(following))
    centre = [middle] if 2 * (middle - half[-1]) > spacing + SLACK else []
    return [*half, *centre, *(whole - x for x in reversed(half))]


def shares(places: Sequence[float], start: float, end: float) -> list[float]:
    """The width that each truss carries of the stretch from `start` to `end`."""
    bounds = [start, *((left + right) / 2 for left, right in pairwise(places)), end]
    return [right - left for left, right in pairwise(bounds)]
