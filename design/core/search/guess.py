"""A likely truss with nothing checked, quickly enough to draw while someone types."""

from itertools import chain

from ..errors import InputError, refusal
from ..shapes.layouts import longest_panels
from ..spec import Spec
from ..trial import Trial
from ..truss import analyse
from .drafts import Draft, palettes_of
from .remedies import for_framing

USUAL_TOP_PANEL, USUAL_BOTTOM_PANEL, UNDER_LOADS = 2450.0, 3300.0, 1700.0
MOST_TRIES = 12


def first_guess(spec: Spec) -> Trial:
    """The simplest layout with panels of a usual length, in the cheapest stock."""
    palette = palettes_of(spec)[-1]
    palette.skip_to(USUAL_TOP_PANEL)
    longest = UNDER_LOADS if palette.opening.loads else USUAL_BOTTOM_PANEL
    found: list[tuple[float, bool, float, int, Draft]] = []
    while palette.has_more and not any(each[:2] == (0, False) for each in found):
        for draft, awkward in palette.more():
            too_long = longest_panels(draft.opening, draft.layout)[1] > longest and not draft.opening.is_fully_carried
            found.append((awkward, too_long, draft.least_cost, len(found), draft))
    drafts = [each[-1] for each in sorted(found)]
    refusals = []
    for draft in chain(drafts[:MOST_TRIES], (each.draft for best in drafts[:1] for each in for_framing(palette, best))):
        try:
            return Trial(analyse(spec, draft.choice))
        except InputError as error:
            refusals.append(error)
    raise refusals[0] if refusals else refusal("webs", "no layout of at most 100 webs fits this outline; list the webs")
