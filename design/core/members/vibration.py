"""A floor's vibration by the CCMC method (5.2.2.3), and an attic floor's by its depth (6.7.8.2)."""

from dataclasses import dataclass, replace

from ..analysis.model import Loading, Model, NodeLoad, Support
from ..analysis.solver import MechanismError, solve
from ..checks import Check
from ..geometry import point_at
from ..loads.area import area_loads
from ..loads.bays import open_bays
from ..lumber import Lumber
from ..spec.loads import MOST_STRONGBACKS, Flooring
from ..standards import ccmc
from ..standards.tpic2019.loads import ROOM_WITH_STAIR
from ..standards.tpic2019.serviceability import ROOM_WIDTH_TO_DEPTH
from ..truss import Truss
from . import service_rules as rules
from .spans import Span, cantilevers, supported_spans, top_bearing_factor


@dataclass(frozen=True)
class Vibration:
    """The checks, and the floor that they count on."""

    checks: tuple[Check, ...]
    flooring: Flooring
    shared: bool  # with the trusses beside it, through the subfloor
    ceiling: bool
    strongbacks: int


def rooms_of(truss: Truss) -> list[tuple[float, float]]:
    """The x of each room's walls. A roof's four-sided bay with a room's live load on it is one, whatever its shape."""
    outline = truss.outline
    if outline.room:
        return [(outline.room.left, outline.room.right)]
    lived_in = not outline.floor and area_loads(truss.spec, outline).bottom_live >= ROOM_WITH_STAIR
    return [bay.floor for bay in open_bays(truss.frame)] if lived_in else []


def check_room(truss: Truss) -> list[Check]:
    checks = []
    for left, right in rooms_of(truss):
        floor = [
            piece
            for piece in truss.frame.pieces
            if piece.role == "bottom" and min(piece.outline)[0] < right and max(piece.outline)[0] > left
        ]
        piece = min(floor, key=lambda each: each.lumber.d)
        d = piece.lumber.d
        checks.append(Check(rules.ROOM_WIDTH, piece.id, None, right - left, ROOM_WIDTH_TO_DEPTH * d, values={"d": d}))
    return checks


def check_vibration(truss: Truss) -> Vibration | None:
    """With the rows of strongbacks that the file gives, or else the fewest that pass."""
    if not truss.outline.floor:
        return None
    spec, factor = truss.spec, top_bearing_factor(truss.frame)
    flooring = spec.flooring or Flooring()
    sheathed = truss.brace_spacing("top") is None
    shared = sheathed and spec.load_sharing and spec.spacing <= ccmc.WIDEST_SPACING and not spec.is_girder
    ceiling = shared and spec.ceiling == "gypsum" and truss.brace_spacing("bottom") is None
    stiffness = {span: _bare_EI(truss, span) / factor for span in supported_spans(truss)}
    if not (shared and stiffness and all(_strongback_fits(truss, flooring, span) for span in stiffness)):
        options = [0]
    else:
        options = list(range(MOST_STRONGBACKS + 1)) if flooring.strongbacks is None else [flooring.strongbacks]
    for rows in options:
        floor = Vibration((), flooring, shared, ceiling, rows)
        checks = [_span(truss, floor, span, EI) for span, EI in stiffness.items()]
        if all(check.passes for check in checks):
            break
    return replace(floor, checks=(*checks, *_tips(truss, factor)))


def _section(truss: Truss, span: Span) -> tuple[Lumber, Lumber, float]:
    """Both chords and the truss's depth, at midspan."""
    chords, x = truss.frame.chords, (span.left.x + span.right.x) / 2
    depth = point_at(chords.top.outer, x)[1] - point_at(chords.bottom.outer, x)[1]
    return chords.top.lumber_at(x), chords.bottom.lumber_at(x), depth


def _strongback_fits(truss: Truss, flooring: Flooring, span: Span) -> bool:
    top, bottom, depth = _section(truss, span)
    return ccmc.STRONGBACK_DEPTHS[flooring.strongback_size] <= depth - top.depth - bottom.depth + 1


def _sags(model: Model, nodes: list[int]) -> list[float]:
    """Of each node, under a footfall on it alone."""
    solution = solve(model, [Loading((), (NodeLoad(node, 0.0, -ccmc.FOOTFALL),)) for node in nodes])
    return [-float(solution.displacements[case, node, 1]) for case, node in enumerate(nodes)]


def _bare_EI(truss: Truss, span: Span) -> float:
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
        top = _section(truss, span)[0]
        return top.E * truss.conditions.E_factor * top.inertia * truss.plies
    try:
        sags = _sags(replace(model, supports=(Support(span.left.node, "xy"), Support(span.right.node, "y"))), nodes)
    except MechanismError:  # the rest of the truss needs its own bearings
        sags = _sags(model, nodes)
    return min(
        ccmc.FOOTFALL * (places[node] - start) ** 2 * (end - places[node]) ** 2 / (3 * (end - start) * sag)
        for node, sag in zip(nodes, sags, strict=True)
    )


def _span(truss: Truss, floor: Vibration, span: Span, EI: float) -> Check:
    L, EI_eff, DF = span.right.x - span.left.x, EI, 1.0
    values = {"L": L, "P": ccmc.FOOTFALL, "EI_truss": EI}
    if floor.shared:
        EI_eff, K_b = _composite_EI(truss, floor, span, EI), _cross_stiffness(floor, truss.spec.spacing, L)
        K_1 = ccmc.K_1(EI_eff, L, K_b)
        DF = ccmc.DF(K_1)
        values |= {"K_b": K_b, "K_1": K_1}
    sag, limit = ccmc.deflection(DF, EI_eff, L), ccmc.deflection_limit(L)
    return Check(rules.VIBRATION, "truss", span.name, sag, limit, values=values | {"EI_eff": EI_eff, "DF": DF})


def _composite_EI(truss: Truss, floor: Vibration, span: Span, EI: float) -> float:
    b, L, sheet = truss.spec.spacing, span.right.x - span.left.x, ccmc.SUBFLOORS[floor.flooring.subfloor]
    top, bottom, depth = _section(truss, span)
    EA_top, EA_bottom = (each.E * truss.conditions.E_factor * each.area * truss.plies for each in (top, bottom))
    centroid = (EA_top * (depth - top.depth / 2) + EA_bottom * bottom.depth / 2) / (EA_top + EA_bottom)
    slip = ccmc.GLUED if floor.flooring.glued else ccmc.NAILED
    flanges = [ccmc.Flange(ccmc.EA_after_slip(sheet, b, slip, ccmc.SHEET_WIDTH), depth - centroid + sheet.t / 2)]
    if floor.ceiling:
        EA = ccmc.EA_after_slip(ccmc.GYPSUM, b, ccmc.GYPSUM_SCREWED, L)
        flanges.append(ccmc.Flange(EA, -centroid - ccmc.GYPSUM.t / 2))
    # Sheets stiffen the chords but not the webs, so their gain is cut by the share of the sag that is bending.
    solid = EA_top * EA_bottom / (EA_top + EA_bottom) * (depth - (top.depth + bottom.depth) / 2) ** 2
    composite = ccmc.EI_composite(solid, EA_top + EA_bottom, flanges)
    bending = min(1.0, EI / solid)
    return EI / (1 - bending * (1 - solid / composite)) + b * sheet.EI_along


def _cross_stiffness(floor: Vibration, b: float, L: float) -> float:
    sheets = [ccmc.SUBFLOORS[floor.flooring.subfloor], *([ccmc.GYPSUM] if floor.ceiling else [])]
    strongback = ccmc.K_strongback(ccmc.STRONGBACK_DEPTHS[floor.flooring.strongback_size], b, L)
    return sum(ccmc.K_sheet(sheet, b, L) for sheet in sheets) + floor.strongbacks * strongback


def _tips(truss: Truss, factor: float) -> list[Check]:
    checks, analogue = [], truss.analogue
    for side, _, CL in cantilevers(truss):
        elements = [analogue.model.elements[index] for index in analogue.chord_elements["bottom"]]
        (sag,) = _sags(analogue.model, [elements[0].i if side == "left" else elements[-1].j])
        values = {"CL": CL, "P": ccmc.FOOTFALL}
        limit = ccmc.deflection_limit(2 * CL)
        checks.append(Check(rules.CANTILEVER_VIBRATION, "truss", side, sag * factor, limit, values=values))
    return checks
