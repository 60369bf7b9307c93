"""The ways in which one draft can become another."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..framing.ends import End
from ..framing.frame import Frame
from ..spec.framing import HEEL_DETAILS
from .drafts import Draft, Palette
from .sizing import Sizes, Sizing

HIGHEST_HEEL_CUT = 400.0  # past which an end can only have a vertical


class Remedy(NamedTuple):
    draft: Draft
    forecast: float  # the worst ratio that it is expected to have


def resized(sizing: Sizing, sizes: Sizes, forecast: float, deepened: bool = False) -> Iterator[Remedy]:
    if sizes and (draft := sizing.palette.changed(sizing.draft, sizes)):
        depths = {slot: sizing.current[slot].d for slot in sizes if deepened and sizes[slot].d > sizing.current[slot].d}
        draft = replace(draft, too_shallow={**draft.too_shallow, **depths})
        yield Remedy(draft, forecast)
        # Deeper chords can turn an end vertical into a slider, though the vertical may still fit and cost less.
        ends = sizing.trial.truss.frame.chords.ends
        if lost := tuple(end.side for end in ends if end.detail == "vertical" and end.x not in draft.opening.uprights):
            yield from (Remedy(each, forecast) for each in with_heel(sizing.palette, draft, lost, "vertical") if each)


def unproven(drafts: Iterator[Draft | None]) -> Iterator[Remedy]:
    return (Remedy(draft, 1.0) for draft in drafts if draft)


def other_splices(palette: Palette, draft: Draft, frame: Frame, blocked: bool = True) -> Iterator[Draft | None]:
    choice, listed = draft.choice, palette.spec.splices
    chosen = [j.station for j in frame.joints if j.kind == "splice" and getattr(listed, j.station.role, ()) is None]
    in_panels = any(not station.is_panel_point for station in chosen)
    if in_panels and choice.splices == "pinned":
        yield palette.changed(draft, splices="joints")
    if chosen and choice.splices != "moment":
        yield palette.changed(draft, splices="moment")
    if in_panels and blocked and not choice.blocked:
        yield palette.changed(draft, blocked=True)


def other_heels(sizing: Sizing, sides: tuple[int, ...]) -> Iterator[Draft | None]:
    """Another detail, or a deeper chord that lets the framing pick a plainer one."""
    yield from other_details(sizing, sides)
    for role in ("bottom", "top"):
        pieces = [piece for piece in sizing.trial.truss.frame.pieces if piece.role == role]
        slots = sorted({sizing.slot_of(pieces[end.side]) for end in _low_ends(sizing, sides)})
        sizes = {slot: rungs[0] for slot in slots if (rungs := sizing.deeper(slot))}
        yield from (remedy.draft for remedy in resized(sizing, sizes, 1.0, deepened=True))


def other_details(sizing: Sizing, sides: tuple[int, ...]) -> Iterator[Draft | None]:
    chords, ends = sizing.trial.truss.frame.chords, _low_ends(sizing, sides)
    deep = all(chords.bottom.lumbers[end.side].d > chords.top.lumbers[end.side].d for end in ends)
    for detail in HEEL_DETAILS:
        if any(end.detail != detail for end in ends) and (detail != "girder" or deep):
            yield from with_heel(sizing.palette, sizing.draft, tuple(end.side for end in ends), detail)


def _low_ends(sizing: Sizing, sides: tuple[int, ...]) -> list[End]:
    ends = (sizing.trial.truss.frame.chords.ends[side] for side in sides)
    return [end for end in ends if end.detail != "open" and end.butt_cut < HIGHEST_HEEL_CUT]


def with_heel(palette: Palette, draft: Draft, sides: tuple[int, ...], detail: str) -> Iterator[Draft | None]:
    """At as many of these ends as can take it; a symmetric truss takes it at both or neither."""
    pinned = palette.spec.heels or (None, None)
    for ends in dict.fromkeys([(0, -1)] if palette.symmetric else [sides, *((side,) for side in sides)]):
        left, right = (detail if side in ends and not pinned[side] else draft.choice.heels[side] for side in (0, -1))
        if (left, right) != draft.choice.heels and (changed := palette.changed(draft, heels=(left, right))):
            yield changed
            return
