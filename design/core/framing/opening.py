"""The space that fitted chords leave for a web layout."""

from collections.abc import Iterator
from functools import partial

from ..shapes.opening import HeavyLoad, Opening
from ..spec import Spec
from .aiming import void_posts, voids_of
from .bearings import bearings_of
from .choice import Choice
from .chord import Chord, Line
from .chords import Chords

LIGHTEST_HEAVY_LOAD = 1000.0


def opening_of(spec: Spec, choice: Choice, chords: Chords) -> Opening:
    outline, (left, right) = chords.outline, chords.ends
    bearings = bearings_of(spec, outline)
    lumber_in = partial(choice.lumber_in, on_flat=outline.on_flat)
    carried = tuple((each.start, each.end) for each in bearings if each.continuous)
    supports = [each.centre for each in bearings if not each.continuous]
    supports += [x for start, end in carried for x in (start + 70, end - 70)]
    hung = [each.centre > outline.span / 2 for each in bearings if each.chord == "top"]
    (top, top_inner), (bottom, bottom_inner) = _edges(chords.top), _edges(chords.bottom)
    stock = [each.lumber for each in spec.stock]
    return Opening(
        top=top,
        bottom=bottom,
        top_inner=top_inner,
        bottom_inner=bottom_inner,
        start=left.reach,
        end=right.reach,
        web_depth=lumber_in("web").depth,
        supports=tuple(sorted(supports)),
        longest_web=max(map(spec.longest, [spec.lumber.webs] if spec.lumber.webs else stock)),
        carried=carried,
        posts=tuple(post.x for post in void_posts(chords, lumber_in)),
        voids=tuple(voids_of(chords).values()),
        open_ends=outline.open_ends,
        hung_ends=(False in hung, True in hung),
        loads=tuple(load for load in _loads(spec, outline.span) if load.force >= LIGHTEST_HEAVY_LOAD),
        studs=outline.studs,
        on_flat=outline.on_flat,
    )


def _edges(chord: Chord) -> tuple[Line, Line]:
    """The outer and the inner edge. To the webs, a lap is one break at its middle."""
    outer, inner = list(chord.outer), list(chord.inner)
    for lap in chord.laps[::-1]:
        middle = chord.lap_middle(lap)
        outer[lap : lap + 2], inner[lap : lap + 2] = [(middle[0], (outer[lap][1] + outer[lap + 1][1]) / 2)], [middle]
    return tuple(outer), tuple(inner)


def _loads(spec: Spec, span: float) -> Iterator[HeavyLoad]:
    """A line load has no place that wants a joint, but it does want short panels."""
    for load in spec.point_loads:
        if 0 <= load.at <= span:
            yield HeavyLoad(load.chord, load.at, load.weight)
    for line in spec.line_loads:
        yield HeavyLoad(line.chord, None, line.weight * 2000)
