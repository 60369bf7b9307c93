"""A likely truss with nothing checked, quickly enough to draw while someone types."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from ..errors import InputError
from ..shapes.layouts import longest_panels
from ..spec import Spec
from ..trial import Trial
from ..truss import analyse
from .drafts import Draft, Palette, palettes_of
from .findings import Misses
from .kept import kept_trial
from .remedies import for_framing

USUAL_TOP_PANEL, USUAL_BOTTOM_PANEL, UNDER_LOADS = 2450.0, 3300.0, 1700.0
MOST_TRIES = 120


def first_guess(spec: Spec) -> Trial:
    """The simplest layout with panels of a usual length, in the cheapest stock; or else any that can be cut."""
    with suppress(InputError):
        if kept := kept_trial(spec):
            return kept
    misses = Misses()
    for draft in islice(_likeliest_first(palettes_of(spec)[-1]), MOST_TRIES):
        try:
            return Trial(analyse(spec, draft.choice))
        except InputError as error:
            misses.add_refusal(error)
    raise misses.reason(spec)


def _likeliest_first(palette: Palette) -> Iterator[Draft]:
    opening, unusual = palette.opening, []
    longest = UNDER_LOADS if opening.loads else USUAL_BOTTOM_PANEL
    palette.begin_at(USUAL_TOP_PANEL)
    while palette.has_more:
        for draft, awkward in sorted(palette.more(), key=lambda each: each[0].least_cost):
            too_long = longest_panels(opening, draft.layout)[1] > longest and not opening.is_fully_carried
            if awkward or too_long:
                unusual.append((awkward, draft))
            else:
                yield draft
                unusual.append((float("inf"), draft))
    unusual.sort(key=lambda each: each[0])
    yield from (draft for awkward, draft in unusual if awkward < float("inf"))
    yield from (remedy.draft for _, draft in unusual for remedy in for_framing(palette, draft))
