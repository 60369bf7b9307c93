"""Rectangles onto as few pages as a simple rule finds, parted by straight cuts."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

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


def packed(sizes: Sequence[Size], page: Size, gap: float) -> list[list[Place]]:
    """Each size must fit the page one way round. The best of a few orders and ways of cutting is kept."""
    padded = [(width + gap, height + gap) for width, height in sizes]
    orders = (
        sorted(range(len(sizes)), key=lambda item: -bulk(padded[item]))
        for bulk in (lambda size: size[0] * size[1], max, min)
    )
    room = page[0] + gap, page[1] + gap
    return min((_fill(padded, order, room, rows) for order, rows in product(orders, (True, False))), key=len)


def _fill(sizes: Sequence[Size], order: Sequence[int], page: Size, in_rows: bool) -> list[list[Place]]:
    pages: list[list[Place]] = []
    spaces: list[_Space] = []
    for item in order:
        if not (fits := _fits(sizes[item], spaces)):
            spaces.append(_Space(len(pages), 0, 0, *page))
            pages.append([])
            fits = _fits(sizes[item], spaces)
        _, turned, space = min(fits)
        width, height = sizes[item][::-1] if turned else sizes[item]
        pages[space.page].append(Place(item, space.x, space.y, turned))
        spaces.remove(space)
        spaces += [
            space._replace(x=space.x + width, width=space.width - width, height=height if in_rows else space.height),
            space._replace(y=space.y + height, height=space.height - height, width=space.width if in_rows else width),
        ]
    return pages


def _fits(size: Size, spaces: Sequence[_Space]) -> list[tuple[float, bool, _Space]]:
    """Each with the narrower of the two margins that it would leave."""
    margins = (
        (min(space.width - width, space.height - height), turned, space)
        for space in spaces
        for turned, (width, height) in ((False, size), (True, size[::-1]))
    )
    return [fit for fit in margins if fit[0] > -1e-6]
