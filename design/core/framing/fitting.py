"""A truss file and a choice of lumber, fitted as far as the chords: all that a web layout starts from."""

import math
from functools import partial

from ..errors import refusal
from ..lumber import Lumber
from ..shapes.outline import Outline, outline_of
from ..spec import Bearing, Spec
from .aiming import ROLES
from .bearings import bearings_of
from .choice import Choice
from .chord import fit_chord
from .chords import Chords, fit_chords
from .ends import EndRequest

CLEAR_OF_WEBS = 100.0


def chords_of(spec: Spec, choice: Choice) -> Chords:
    field, lumber_in = spec.shape.height_field, partial(choice.lumber_in, on_flat=spec.shape.lumber_on_flat)
    outline = outline_of(spec.shape, lumber_in("top0").depth, lumber_in("bottom0").depth)
    if spec.bearings is not None and any(getattr(spec.shape, "cantilever", ())):
        raise refusal("shape.cantilever", "moves the usual bearings; with bearings listed, place them there instead")
    top, bottom = (
        fit_chord(role, tuple(lumber_in(f"{role}{n}") for n in range(len(edge) - 1)), edge, field)
        for role, edge in zip(ROLES, (outline.top, outline.bottom), strict=True)
    )
    under = [bearing for bearing in bearings_of(spec, outline) if bearing.chord == "bottom"]
    left, right = (_request(spec, choice, outline, under, side, field) for side in (0, -1))
    return fit_chords(outline, top, bottom, (left, right))


def _request(spec: Spec, choice: Choice, outline: Outline, under: list[Bearing], side: int, field: str) -> EndRequest:
    x = outline.bottom[side][0]
    taken = [at for web in spec.webs for at in (web.top, web.bottom)] if isinstance(spec.webs, tuple) else []
    taken += [*(outline.room or ())[:2], *(outline.chase or ())]
    return EndRequest(
        side=side,
        field=field,
        detail="open" if outline.open_ends[side] else (spec.heels or (None, None))[side] or choice.heels[side],
        overhang=outline.overhang[side],
        bearing=under[side] if under and abs(under[side].centre - x) <= outline.span / 2 else None,
        room=min((abs(at - x) - CLEAR_OF_WEBS for at in taken), default=math.inf),
        reinforcements=() if outline.on_flat else _reinforcements(spec, choice, side),
    )


def _reinforcements(spec: Spec, choice: Choice, side: int) -> tuple[Lumber, ...]:
    """One lumber of each depth from 2x4 up, the truss's own where it has one. A slider stands for a chord (4.1(3))."""
    sizes = dict(choice.upgrades)
    if chosen := sizes.get(f"wedge{-side}") or sizes.get(f"slider{-side}"):
        return (chosen,)
    by_depth: dict[float, Lumber] = {}
    for lumber in (choice.web, choice.top, choice.bottom, *(stock.lumber for stock in spec.stock)):
        if lumber.no2_or_better and lumber.d >= 89 and lumber.b == choice.top.b:
            by_depth.setdefault(lumber.d, lumber)
    return tuple(by_depth[depth] for depth in sorted(by_depth))
