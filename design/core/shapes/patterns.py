"""The web patterns that have names."""

from typing import NamedTuple

from .layouts import PANELS_ON_FLAT, layout_of_scheme
from .opening import Layout, Opening, WebLine
from .stations import Scheme

__all__ = ["PATTERNS", "Layout", "WebLine", "pattern_layout", "suits_patterns"]


class Pattern(NamedTuple):
    top_panels: int  # on each side of the peak
    posts: bool
    half: tuple[tuple[float, float], ...]  # top and bottom, from 0 at the heel to 1 at the peak


PATTERNS = {
    "king_post": Pattern(1, True, ((1, 1),)),
    "queen_post": Pattern(2, True, ((1 / 2, 1), (1, 1))),
    "fink": Pattern(2, False, ((1 / 2, 2 / 3), (1, 2 / 3))),
    "howe": Pattern(2, True, ((1 / 2, 1 / 2), (1 / 2, 1), (1, 1))),
    "fan": Pattern(3, False, ((1 / 3, 2 / 3), (2 / 3, 2 / 3), (1, 2 / 3))),
    "double_fink": Pattern(3, False, ((1 / 3, 2 / 5), (2 / 3, 2 / 5), (2 / 3, 4 / 5), (1, 4 / 5))),
    "double_howe": Pattern(3, True, ((1 / 3, 1 / 3), (1 / 3, 2 / 3), (2 / 3, 2 / 3), (2 / 3, 1), (1, 1))),
}


def suits_patterns(opening: Opening) -> bool:
    """A gable, or a single slope that rises to an end vertical."""
    peak = opening.peak
    if peak is None or opening.voids or any(opening.open_ends):
        return False
    return peak not in (opening.start, opening.end) or peak in opening.uprights


def pattern_layout(name: str, opening: Opening) -> Layout:
    """Panels divide evenly between the scarfs. On any other outline, the pattern lends its style and panel count."""
    pattern, peak = PATTERNS[name], opening.peak
    if peak is None or not suits_patterns(opening):
        panel = (opening.end - opening.start) / (2 * pattern.top_panels)
        panel = min(panel, PANELS_ON_FLAT[0]) if opening.on_flat else panel
        return layout_of_scheme(opening, Scheme("posts" if pattern.posts else "warren", panel, panel))
    webs = set()
    for end in {opening.start, opening.end} - {peak}:
        half = [WebLine(*(round(end + (peak - end) * share, 6) for share in shares)) for shares in pattern.half]
        if end in opening.uprights:
            # An end vertical leaves a four-sided bay, which takes whichever diagonal meets the chords less sharply.
            diagonals = WebLine(half[0].top, end), WebLine(end, half[0].bottom)
            webs.add(max(diagonals, key=lambda web: opening.run_of(web).sharpest))
        # On a single slope the other end vertical is the king post.
        webs.update(half[:-1] if pattern.posts and peak in opening.uprights else half)
    return tuple(sorted(webs))
