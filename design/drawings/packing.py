"""Rectangles onto as few pages as a simple rule finds, parted by straight cuts."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any, NamedTuple

Size = tuple[float, float]


class Place(NamedTuple):
    item: int
    x: float
    y: float
    turned: bool


class _Space(NamedTuple):
    page: int
    x: float
    y: float
    width: float
    height: float


class _Fit(NamedTuple):
    space: _Space
    size: Size
    turned: bool


def packed(sizes: Sequence[Size], page: Size, gap: float) -> list[list[Place]]:
    """Each size must fit the page one way round. The best of a few orders, cuts and turns is kept."""
    padded = [(width + gap, height + gap) for width, height in sizes]
    orders = (
        sorted(range(len(sizes)), key=lambda item: -bulk(padded[item]))
        for bulk in (lambda size: size[0] * size[1], max, min)
    )
    room = page[0] + gap, page[1] + gap
    tries = product(orders, (True, False), (_tightest, _upright, _lying))
    return min((_fill(padded, order, room, in_rows, preference) for order, in_rows, preference in tries), key=len)


def _tightest(fit: _Fit) -> float:
    return min(fit.space.width - fit.size[0], fit.space.height - fit.size[1])


def _upright(fit: _Fit) -> tuple[bool, float]:
    return fit.size[0] > fit.size[1], _tightest(fit)


def _lying(fit: _Fit) -> tuple[bool, float]:
    return fit.size[0] < fit.size[1], _tightest(fit)


def _fill(
    sizes: Sequence[Size], order: Sequence[int], page: Size, in_rows: bool, preference: Callable[[_Fit], Any]
) -> list[list[Place]]:
    pages: list[list[Place]] = []
    spaces: list[_Space] = []
    for item in order:
        if not (fits := _fits(sizes[item], spaces)):
            spaces.append(_Space(len(pages), 0, 0, *page))
            pages.append([])
            fits = _fits(sizes[item], spaces)
        space, (width, height), turned = min(fits, key=preference)
        pages[space.page].append(Place(item, space.x, space.y, turned))
        spaces.remove(space)
        spaces += [
            space._replace(x=space.x + width, width=space.width - width, height=height if in_rows else space.height),
            space._replace(y=space.y + height, height=space.height - height, width=space.width if in_rows else width),
        ]
    return pages


def _fits(size: Size, spaces: Sequence[_Space]) -> list[_Fit]:
    ways = (_Fit(space, size[::-1] if turned else size, turned) for space in spaces for turned in (False, True))
    return [fit for fit in ways if _tightest(fit) > -1e-6]
