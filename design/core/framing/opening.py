"""The space that fitted chords leave for a web layout."""

from functools import partial

from ..shapes.patterns import Opening
from ..spec import Spec
from .bearings import bearings_of
from .choice import Choice
from .chords import Chords
from .webs import void_posts, voids_of


def opening_of(spec: Spec, choice: Choice, chords: Chords) -> Opening:
    outline, (left, right) = chords.outline, chords.ends
    bearings = bearings_of(spec, outline)
    centres = tuple(each.centre for each in bearings if each.chord == "bottom" and not each.continuous)
    posts = tuple(post.x for post in void_posts(chords, partial(choice.lumber_in, on_flat=outline.on_flat)))
    voids = tuple(voids_of(chords).values())
    return Opening(outline.top, outline.bottom, left.reach, right.reach, centres, posts, voids, outline, bearings)
