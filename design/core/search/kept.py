"""The truss as it was last drawn, which is tried before any search."""

from contextlib import suppress
from dataclasses import replace

from ..errors import InputError
from ..framing.pins import slot_at
from ..lumber import Lumber
from ..shapes.opening import WebLine
from ..spec import Spec
from ..trial import Trial
from ..truss import Choice, analyse
from .drafts import Palette, palettes_of


def kept_trial(spec: Spec) -> Trial | None:
    """None unless the file lists its webs and keeps choices for them. Raises InputError if those do not fit."""
    if not (spec.kept and isinstance(spec.webs, tuple)):
        return None
    palettes = palettes_of(spec)
    palette = next((each for each in palettes if _named(each, "web", spec.kept.webs)), palettes[-1])
    choice = _choice(palette)
    try:
        return Trial(analyse(spec, choice), quick=True)
    except InputError:
        # Lumber that was pinned since may call for a deeper chord beside it, or for another heel.
        tops = tuple(each for each in choice.upgrades if not each[0].startswith("top") or each[0] in palette.pinned)
        for other in (replace(choice, heels=palette.bare.heels), replace(choice, top=palette.bare.top, upgrades=tops)):
            with suppress(InputError):
                if other != choice:
                    return Trial(analyse(spec, other), quick=True)
        raise


def _named(palette: Palette, slot: str, name: str | None) -> Lumber | None:
    """Only what the search itself might put there, so that the file's own lumber and the stock come first."""
    return next((lumber for lumber in palette.ladder(slot) if lumber.on_edge().name == name), None)


def _choice(palette: Palette) -> Choice:
    spec, bare, kept = palette.spec, palette.bare, palette.spec.kept
    assert kept and isinstance(spec.webs, tuple)
    sizes = dict(bare.upgrades)
    for piece in kept.pieces:
        if (slot := slot_at(piece, spec, palette.outline)) and (lumber := _named(palette, slot, piece.lumber)):
            sizes[slot] = lumber
    return Choice(
        tuple(WebLine(web.top, web.bottom) for web in spec.webs),
        _named(palette, "top", kept.top) or bare.top,
        _named(palette, "bottom", kept.bottom) or bare.bottom,
        _named(palette, "web", kept.webs) or bare.web,
        tuple((slot, sizes[slot]) for slot in sorted(sizes)),
        spec.plies or kept.plies,
        kept.heels,
        kept.splices,
        kept.blocked,
    )
