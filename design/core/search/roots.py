"""The web layouts that a search starts from, made a panel length at a time as they are wanted."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from .drafts import Draft, Palette
from .effort import Effort
from .lessons import Key, Lessons

AWKWARD, CURSED = 0.0, 0.8
HANDICAPS = (1.0, 1.15, 2.0)  # a layout that is awkward to build must be this much cheaper


@dataclass(frozen=True, eq=False)
class Root:
    """A layout in the cheapest lumber, from which all its drafts descend."""

    palette: Palette
    draft: Draft
    handicap: float
    keys: tuple[Key, ...]

    @cached_property
    def figure(self) -> Hashable:
        """Alike for layouts that differ only in where their joints fall."""
        layout = self.draft.layout
        leans = tuple((web.top > web.bottom) - (web.top < web.bottom) for web in layout)
        return self.palette, leans, tuple(one.top == other.top for one, other in pairwise(layout))

    def in_plies(self, plies: int) -> Draft:
        draft = self.draft
        least = draft.least_cost * plies / draft.choice.plies
        return replace(draft, choice=replace(draft.choice, plies=plies), least_cost=least)

    def unlikeness(self, panels: tuple[float, float]) -> float:
        """To a layout with these top and bottom panels; longer ones count for more than shorter."""
        logs = (math.log(max(key[2], 1.0) / panel) for key, panel in zip(self.keys, panels, strict=True))
        return sum(max(2 * each, -each) for each in logs)


class Roots:
    """Shared by every number of plies, with what has been learnt about them."""

    def __init__(self, palettes: list[Palette], effort: Effort) -> None:
        self.palettes, self.effort, self.lessons = palettes, effort, Lessons()
        self.plies_wanted: dict[Root, float] = {}
        self._batches: list[list[Root]] = []

    def batch(self, index: int) -> list[Root] | None:
        """None after the last."""
        if index == len(self._batches):
            if not (palettes := [palette for palette in self.palettes if palette.has_more]):
                return None
            roots = [
                Root(
                    palette, draft, HANDICAPS[(awkward > AWKWARD) + (awkward > CURSED)], Lessons.keys_of(palette, draft)
                )
                for palette in palettes
                for draft, awkward in palette.more()
            ]
            self.effort.count_layouts(sum(len(root.draft.layout) for root in roots))
            self._batches.append(roots)
        return self._batches[index]
