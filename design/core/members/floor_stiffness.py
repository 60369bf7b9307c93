"""A floor truss as the plain beam that the vibration methods are written for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..analysis.model import Loading, Model, NodeLoad, Support
from ..analysis.solver import MechanismError, solve
from ..geometry import point_at
from ..standards import ccmc
from ..truss import Truss
from .spans import Span, top_bearing_factor


@dataclass(frozen=True)
class Beam:
    """One span, with its section at midspan."""

    name: str
    L: float
    EI: float  # of the bare truss, webs and all
    depth: float
    clear: float  # between the chords
    centroid: float  # above the underside
    EA: float
    solid: float  # the EI of the chords if the webs did not yield

    def with_flanges(self, above: ccmc.Flange, below: Sequence[ccmc.Flange] = ()) -> float:
        """EI with sheets, each at its distance from the truss's edge."""
        flanges = [above._replace(h=self.depth - self.centroid + above.h)]
        flanges += [each._replace(h=-self.centroid - each.h) for each in below]
        # Sheets stiffen the chords but not the webs, so their gain is cut by the share of the sag that is bending.
        bending = min(1.0, self.EI / self.solid)
        return self.EI / (1 - bending * (1 - self.solid / ccmc.EI_composite(self.solid, self.EA, flanges)))


def beam_of(truss: Truss, span: Span) -> Beam:
    chords, x, scale = truss.frame.chords, (span.left.x + span.right.x) / 2, truss.conditions.E_factor * truss.plies
    top, bottom = chords.top.lumber_at(x), chords.bottom.lumber_at(x)
    depth = point_at(chords.top.outer, x)[1] - point_at(chords.bottom.outer, x)[1]
    EA_top, EA_bottom = (each.E * each.area * scale for each in (top, bottom))
    return Beam(
        name=span.name,
        L=span.right.x - span.left.x,
        EI=(_bare_EI(truss, span) or top.E * top.inertia * scale) / top_bearing_factor(truss.frame),
        depth=depth,
        clear=depth - top.depth - bottom.depth,
        centroid=(EA_top * (depth - top.depth / 2) + EA_bottom * bottom.depth / 2) / (EA_top + EA_bottom),
        EA=EA_top + EA_bottom,
        solid=EA_top * EA_bottom / (EA_top + EA_bottom) * (depth - (top.depth + bottom.depth) / 2) ** 2,
    )


def sags(model: Model, nodes: list[int]) -> list[float]:
    """Of each node, under a footfall on it alone."""
    solution = solve(model, [Loading((), (NodeLoad(node, 0.0, -ccmc.FOOTFALL),)) for node in nodes])
    return [-float(solution.displacements[case, node, 1]) for case, node in enumerate(nodes)]


def _bare_EI(truss: Truss, span: Span) -> float | None:
    """Of a simple beam that bends as much under a load near midspan, so that webs and a chase count."""
    model, start, end = truss.analogue.model, span.left.x, span.right.x
    places = {
        node: model.nodes[node].at[0]
        for member in truss.analogue.members
        for node in member.nodes
        if member.piece.role in ("top", "bottom")
    }
    # The middle half of the span, or failing that whatever joint is nearest to it.
    off_centre = {node: abs(x - (start + end) / 2) / (end - start) for node, x in places.items() if start < x < end}
    reach = max(0.25, min(off_centre.values(), default=0.0))
    nodes = [node for node, share in off_centre.items() if share <= reach and reach < 0.45]
    if not nodes:
        return None
    try:
        found = sags(replace(model, supports=(Support(span.left.node, "xy"), Support(span.right.node, "y"))), nodes)
    except MechanismError:  # the rest of the truss needs its own bearings
        found = sags(model, nodes)
    return min(
        ccmc.FOOTFALL * (places[node] - start) ** 2 * (end - places[node]) ** 2 / (3 * (end - start) * sag)
        for node, sag in zip(nodes, found, strict=True)
    )
