"""A truss as the keys of a truss file that give this very truss again, with no search."""

from ..framing.pins import pinned_slots, place_of_slot
from ..shapes.patterns import pattern_layout
from ..truss import Truss, chords_of, opening_of
from .plain import Json


def as_drawn(truss: Truss) -> Json:
    choice, webs = truss.choice, listed_webs(truss)
    # A wedge is cut from the lumber of its end's slider.
    used = {piece.slot.replace("wedge", "slider") for piece in truss.frame.pieces}
    free = used - set(pinned_slots(truss.spec, truss.outline))
    kept = {
        "top": choice.top.on_edge().name,
        "bottom": choice.bottom.on_edge().name,
        "webs": choice.web.on_edge().name,
        "pieces": [
            place_of_slot(slot, truss.outline, webs) | {"lumber": lumber.on_edge().name}
            for slot, lumber in choice.upgrades
            if slot in free
        ],
        "plies": truss.plies,
        "heels": list(choice.heels),
        "splices": choice.splices,
        "blocked": choice.blocked,
    }
    return {"webs": webs, "kept": kept}


def listed_webs(truss: Truss) -> list[Json]:
    spec, choice, layout = truss.spec, truss.choice, truss.choice.webs
    if isinstance(layout, str):
        layout = pattern_layout(layout, opening_of(spec, choice, chords_of(spec, choice)))
    return [{"top": round(top, 6), "bottom": round(bottom, 6)} for top, bottom in layout]
