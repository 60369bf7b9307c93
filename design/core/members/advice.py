"""What the reviewing engineer and the builder must be told about the use of a truss."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ..checks import Message
from ..conditions import PURLIN_SPACING, flat_share
from ..spec.shape import Pitched
from ..standards.tpic2019 import loads as tpic
from ..truss import Truss
from .hangers import hanger_messages
from .load_advice import load_advice
from .own_weight import own_weight_advice
from .seats import seat_messages
from .vibration_notes import vibration_messages

LEAST_DRAINAGE = 1 / 50


def advice(truss: Truss) -> list[Message]:
    use = vibration_messages(truss) if truss.outline.floor else _roof(truss)
    loads = *load_advice(truss), *own_weight_advice(truss)
    carried = *hanger_messages(truss), *seat_messages(truss)
    return [*loads, *use, *_roof_plane(truss), *_supports(truss), *_exposure(truss), *carried]


def _roof(truss: Truss) -> Iterator[Message]:
    outline = truss.outline
    start, end = outline.purlined or (0.0, 0.0)
    slopes = zip(pairwise(outline.top), outline.top_slopes, strict=True)
    if any(abs(slope) < LEAST_DRAINAGE and not start < (x0 + x1) / 2 < end for ((x0, _), (x1, _)), slope in slopes):
        yield Message("warning", "6.6.4", "Part of the top chord is level: the roof above must slope to drain.")
    if truss.spec.loads.code in ("part9", "given") and truss.conditions.K_F == 1 and flat_share(outline, (start, end)):
        text = "K_F is 1, which holds only if slopes under 1 in 6 cover no more than half the building's width."
        yield Message("warning", "6.4.4.7", f"{text} If they cover more, say that the truss carries a flat roof.")
    if outline.purlined:
        spacing = max(truss.brace_spacing("top") or 0, PURLIN_SPACING)
        text = (
            f"Hold the level top chord with purlins at {spacing:.0f} mm or closer, braced diagonally. Fasten any cap "
            "truss or hip framing to them, for uplift and sideways load."
        )
        yield Message("note", "6.7.5.1(2)", text)
    if (truss.brace_spacing("top") or 0) > tpic.WIDEST_SPACING:
        text = "The roof load is taken as even along the top chord: put widely spaced purlins near the joints."
        yield Message("warning", "6.1.4", text)
    if outline.studs:
        text = "The gable's studs are not designed for wind on its face: the building's designer must brace them."
        yield Message("warning", "6.7.5.1", text)


def _roof_plane(truss: Truss) -> Iterator[Message]:
    shape, top = truss.spec.shape, truss.frame.chords.top
    if isinstance(shape, Pitched) and not shape.heel and not truss.spec.lumber.top and top.lumbers[0].d > 89:
        rise = (top.lumbers[0].depth - 88.9) / top.grains[0][0]
        text = f"The chosen top chord lifts the roof {rise:.0f} mm above a 2x4's."
        yield Message("warning", "H.1(2)", f"{text} Give the heel height to keep trusses in one plane.")


def _supports(truss: Truss) -> Iterator[Message]:
    outline, frame = truss.outline, truss.frame
    if any(abs(y1 - y0) > 1 < x1 - x0 for (x0, y0), (x1, y1) in pairwise(outline.bottom)):
        text = "The bottom chord slopes: fit each bearing to its underside, and let all but one end's slide."
        yield Message("warning", "6.1.3", text)
    for end in (end for end in frame.chords.ends if end.detail == "open"):
        forces = [
            f"the {bearing.chord} chord (R{n}) for {_reaction(truss, nodes):g} kN"
            for n, (bearing, nodes) in enumerate(zip(frame.bearings, truss.analogue.bearing_nodes, strict=True), 1)
            if bearing.start - bearing.width <= end.x <= bearing.end + bearing.width
        ]
        if forces:
            text = f"Connect each chord at the open end, with nails or a hanger: {' and '.join(forces)}, factored."
            yield Message("note", "6.1.3", text)
    if continuous := [f"R{n}" for n, bearing in enumerate(frame.bearings, 1) if bearing.continuous]:
        text = f"{', '.join(continuous)} must hold the chord all along, or at least under every joint."
        yield Message("note", "6.1.3", f"{text} Fasten the truss to it.")


def _exposure(truss: Truss) -> Iterator[Message]:
    spec = truss.spec
    if spec.service == "wet":
        yield Message("warning", "7.3.2.2", "Wet service: ask the plate's maker whether its coating will do.")
    causes = {
        "a wood preservative": spec.treatment == "preservative",
        "the air of a livestock building": spec.loads.code in tpic.FARM_CODES,
    }
    if cause := " or ".join(name for name, holds in causes.items() if holds):
        text = f"The plates are not checked for corrosion by {cause}: see TPIC Technical Bulletin 4."
        yield Message("warning", "7.1.1(1)", text)
    if spec.treatment == "fire_retardant":
        text = "The treater's tests must support this K_T for the plates' teeth as well as for strength and stiffness."
        yield Message("warning", "7.3.2.3", text)
        yield Message("warning", "7.1.1(2)", "Fire-retardant lumber: not for a place where condensation is likely.")


def _reaction(truss: Truss, nodes: tuple[int, ...]) -> float:
    """The greatest either way, in kN and rounded up."""
    factored = truss.uls.combined(truss.solution.reactions[:, list(nodes), 1]).sum(axis=1)
    return math.ceil(abs(factored).max() / 10) / 100
