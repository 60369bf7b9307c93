"""A floor's vibration by the CCMC method or by CSA O86 (5.2.2.3), and an attic floor's by its depth (6.7.8.2)."""

from dataclasses import dataclass, replace

from ..checks import Check, Rule
from ..conditions import stands_alone
from ..geometry import area
from ..loads.area import area_loads
from ..loads.bays import open_bays
from ..spec.flooring import MOST_STRONGBACKS, Flooring
from ..standards import ccmc, o86_floors
from ..standards.tpic2019.loads import ROOM_WITH_STAIR
from ..standards.tpic2019.serviceability import ROOM_WIDTH_TO_DEPTH
from ..truss import Truss
from . import service_rules as rules
from .floor_stiffness import Beam, beam_of, sags
from .spans import cantilevers, supported_spans, top_bearing_factor

VIBRATION_SPAN = Rule(
    "floor vibration",
    "5.2.2.3",
    "mm",
    "L ≤ l_v = 0.122 EI_eff^0.284 / (K_tss^0.14 m_L^0.15) in N, m and kg, x 1.05 if braced or ceiled (O86 A.5.4.5)",
    "use a deeper truss or stiffer chords, a closer spacing or a thicker subfloor",
)


@dataclass(frozen=True)
class Vibration:
    """The checks, and the floor that they count on."""

    checks: tuple[Check, ...]
    flooring: Flooring
    shared: bool  # with the trusses beside it, through the subfloor
    board: str | None  # of the ceiling
    strongbacks: int

    @property
    def ceiling(self) -> bool:
        return self.board is not None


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
    spec, flooring = truss.spec, truss.spec.flooring or Flooring()
    sheathed = truss.brace_spacing("top") is None
    shared = sheathed and spec.widest_strip <= ccmc.WIDEST_SPACING and not stands_alone(spec)
    helped = shared and not flooring.topping
    direct = spec.ceiling == "gypsum" and truss.brace_spacing("bottom") is None
    ceiling = (flooring.ceiling or "12.7 gypsum") if helped and direct and flooring.ceiling != "none" else None
    beams, depth = [beam_of(truss, span) for span in supported_spans(truss)], ccmc.STRONGBACK_DEPTHS
    if not (helped and beams and all(depth[flooring.strongback_size] <= beam.clear + 1 for beam in beams)):
        options = [0]
    elif flooring.strongbacks is not None:
        options = [flooring.strongbacks]
    else:  # O86 gives one allowance, for bracing or for a ceiling
        options = list(range((0 if ceiling else 1) + 1 if flooring.by_o86 else MOST_STRONGBACKS + 1))
    for rows in options:
        floor = Vibration((), flooring, shared, ceiling, rows)
        checks = [(_by_o86 if flooring.by_o86 else _by_ccmc)(truss, floor, beam) for beam in beams]
        if all(check.passes for check in checks):
            break
    return replace(floor, checks=(*checks, *_tips(truss)))


def _by_ccmc(truss: Truss, floor: Vibration, beam: Beam) -> Check:
    L, b, flooring, EI_eff, DF = beam.L, truss.spec.widest_strip, floor.flooring, beam.EI, 1.0
    values = {"L": L, "P": ccmc.FOOTFALL, "EI_truss": beam.EI}
    if floor.shared:
        sheet = ccmc.SUBFLOORS.get(flooring.subfloor) or o86_floors.PANELS[flooring.subfloor].sheet
        boards = [ccmc.CEILINGS[floor.board]] if floor.board else []
        slip = ccmc.GLUED if flooring.glued else ccmc.NAILED
        above = ccmc.Flange(ccmc.EA_after_slip(sheet, b, slip, ccmc.SHEET_WIDTH), sheet.t / 2)
        below = [ccmc.Flange(ccmc.EA_after_slip(each, b, ccmc.GYPSUM_SCREWED, L), each.t / 2) for each in boards]
        EI_eff = beam.with_flanges(above, below) + b * sheet.EI_along
        strongback = ccmc.K_strongback(ccmc.STRONGBACK_DEPTHS[flooring.strongback_size], b, L)
        K_b = sum(ccmc.K_sheet(each, b, L) for each in (sheet, *boards)) + floor.strongbacks * strongback
        K_1 = ccmc.K_1(EI_eff, L, K_b)
        DF = ccmc.DF(K_1)
        values |= {"K_b": K_b, "K_1": K_1}
    sag, limit = ccmc.deflection(DF, EI_eff, L), ccmc.deflection_limit(L)
    return Check(rules.VIBRATION, "truss", beam.name, sag, limit, values=values | {"EI_eff": EI_eff, "DF": DF})


def _by_o86(truss: Truss, floor: Vibration, beam: Beam) -> Check:
    flooring, span = floor.flooring, truss.outline.span
    deck = o86_floors.Deck(
        o86_floors.panel(flooring.subfloor), truss.spec.widest_strip, flooring.glued, flooring.topping or 0
    )
    wood = sum(area(piece.outline) * piece.lumber.b * piece.lumber.density for piece in truss.frame.pieces)
    mass = wood * truss.plies / span / 1000
    if floor.shared:
        limit = o86_floors.longest_span(deck, beam.with_flanges, mass)
    else:  # it moves all the dead load that it carries, and nothing helps it
        whole = [case.kind == "D" and not case.pattern and case.special != "typed" for case in truss.cases]
        dead = truss.solution.reactions[whole, :, 1].sum()
        m_L = max(mass + deck.mass, float(dead) / span * 1000 / o86_floors.GRAVITY)
        K_tss = o86_floors.K_tss(1.0)
        limit = o86_floors.Limit(o86_floors.l_v(beam.EI, K_tss, m_L), beam.EI, 1.0, K_tss, m_L)
    allowance = o86_floors.BRACED_OR_CEILED if floor.ceiling or floor.strongbacks else 1.0
    values = {"EI_truss": beam.EI, **limit._asdict(), "allowance": allowance}
    return Check(VIBRATION_SPAN, "truss", beam.name, beam.L, limit.l_v * allowance, values=values)


def _tips(truss: Truss) -> list[Check]:
    checks, analogue, factor = [], truss.analogue, top_bearing_factor(truss.frame)
    for side, _, CL in cantilevers(truss):
        elements = [analogue.model.elements[index] for index in analogue.chord_elements["bottom"]]
        (sag,) = sags(analogue.model, [elements[0].i if side == "left" else elements[-1].j])
        values = {"CL": CL, "P": ccmc.FOOTFALL}
        limit = ccmc.deflection_limit(2 * CL)
        checks.append(Check(rules.CANTILEVER_VIBRATION, "truss", side, sag * factor, limit, values=values))
    return checks
