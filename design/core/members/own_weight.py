"""The truss's own weight. It is not a load of its own: the dead loads must include it (5.1.3.1(1), 5.3)."""

from collections.abc import Iterator

from ..checks import Message
from ..geometry import area
from ..standards.o86 import RELATIVE_DENSITY
from ..standards.o86_floors import GRAVITY
from ..truss import Truss

# kg/m³. A composite's listing gives no density, so it is taken as a heavy laminated veneer lumber.
WATER, COMPOSITE = 1000.0, 700.0
DRY, GREEN = 0.19, 0.30  # moisture, as a share of the oven-dry wood
USUAL_SHARE = 1 / 3  # of the area dead load; one ply of 2x4 at 610 mm is about a seventh of the least


def density_of(species: str, composite: bool, green: bool) -> float:
    return COMPOSITE if composite else WATER * RELATIVE_DENSITY[species] * (1 + (GREEN if green else DRY))


def own_weight_advice(truss: Truss) -> Iterator[Message]:
    """Several plies, deep chords or a long span can use up a dead load that was meant for the roof and ceiling."""
    loads, span, green = truss.loads, truss.outline.span, truss.spec.green_lumber
    mass = sum(
        area(piece.outline) * lumber.b * density_of(lumber.species, bool(lumber.composite), green) / 1e9
        for piece in truss.frame.pieces
        for lumber in [piece.lumber]
    )
    w, allowed = mass * truss.plies * GRAVITY / span, (min(loads.top_dead) + loads.bottom_dead) * loads.width
    if w > USUAL_SHARE * allowed:
        text = f"The truss weighs {w:.2f} kN/m, {w / allowed:.0%} of its area dead loads: raise them if they omit it."
        yield Message("warning", "5.3.2" if truss.outline.floor else "5.3.1", text)
