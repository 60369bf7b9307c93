"""What a truss costs, in dollars: its stock and plates at the plant's prices, and fixed allowances for work."""

import math
from dataclasses import astuple, dataclass
from itertools import pairwise, product

from ..framing.choice import Choice
from ..lumber import Lumber
from ..shapes.opening import Layout, Opening
from ..shapes.outline import Outline
from ..spec import Spec
from ..trial import Trial

KERF = 5.0
CUT, JOINT = 0.60, 0.40  # to saw and lay out one piece; to place one pair of plates
SPLICE = 0.75  # to line up and hold the two pieces, over and above their cuts and plates
BRACE = 4.00  # a web's share of a lateral brace, or fixing a T-brace, on site
STUD_BY_HAND = 8.00  # a metre of a gable's stud that the webs leave no room for, cut in on site
NAIL, BOLT = 0.04, 2.50
LEAST_HEEL = {"wedge": 1.5, "slider": 4.0}  # a guess, for a draft not yet cut
# The plate on one face of a joint, in mm²: so much for each piece, and so much for each N that the pieces bring.
AREA_A_PIECE, AREA_A_NEWTON = 1900.0, 0.5


@dataclass(frozen=True)
class Cost:
    lumber: float
    plates: float
    labour: float
    bracing: float

    @property
    def total(self) -> float:
        return round(sum(astuple(self)), 2)


def board_cost(spec: Spec, lumber: Lumber, length: float) -> float:
    """A piece's share of the stock length that wastes least when a batch of such pieces is cut from it."""
    stock = spec.stock_of(lumber)
    shares = (each / count for each in stock.lengths if (count := int((each + KERF) / (length + KERF))))
    return stock.price * min(shares, default=length) / 1000


def cost_of(trial: Trial, plates: float) -> Cost:
    truss = trial.truss
    spec, frame, plies = truss.spec, truss.frame, truss.plies
    lumber = plies * sum(board_cost(spec, piece.lumber, piece.length) for piece in frame.pieces)
    labour = plies * (CUT * len(frame.pieces) + JOINT * len(frame.joints))
    labour += plies * SPLICE * sum(joint.kind == "splice" for joint in frame.joints)
    labour += STUD_BY_HAND * frame.missing_studs / 1000
    if fastening := trial.fastening:
        labour += NAIL * fastening.nails + BOLT * fastening.through_count
    bracing = sum(
        BRACE + board_cost(spec, each.member.piece.lumber, each.member.length) if each.t_brace else BRACE * each.braces
        for each in trial.members
    )
    return Cost(*(round(each, 2) for each in (lumber, plates, labour, bracing)))


def steel_price(spec: Spec) -> float:
    """Of a mm² of plate, in a middling size."""
    series = spec.series
    prices = sorted(series.price(*size) / (size[0] * size[1]) for size in series.sizes)
    return prices[len(prices) // 2]


def forces_at_joints(trial: Trial) -> dict[str, list[float]]:
    """For each joint, what each of its pieces brings to the plates of all plies: a pull, or half of a push."""
    at_node: dict[tuple[str, int | None], float] = {}
    for design in trial.members:
        force = max(design.tension, design.compression / 2)
        for key in product((piece.id for piece in design.member.pieces), (*design.member.nodes, None)):
            at_node[key] = max(force, at_node.get(key, 0.0))
    forces = {}
    for joint in trial.truss.frame.joints:
        nodes = trial.truss.analogue.joint_nodes.get(joint.id, ())
        forces[joint.id] = [
            max((at_node[key] for key in product([piece.id], nodes) if key in at_node), default=0.0)
            or at_node.get((piece.id, None), 0.0) * (joint.kind == "splice")
            for piece in joint.pieces
        ]
        if len(joint.chords) == 1:
            # A chord that runs through takes only what its webs hand it.
            forces[joint.id][0] = sum(forces[joint.id][1:]) / 2
    return forces


def likely_plate_area(trial: Trial) -> float:
    """On both faces of every ply, judged from the forces alone."""
    forces, area = forces_at_joints(trial), 0.0
    for joint in trial.truss.frame.joints:
        weight = 1.8 if joint.kind == "heel" else 1.0
        area += AREA_A_PIECE * len(joint.pieces) * trial.truss.plies + AREA_A_NEWTON * weight * sum(forces[joint.id])
    return 2 * area


def least_cost(spec: Spec, choice: Choice, outline: Outline, opening: Opening, layout: Layout, steel: float) -> float:
    """Without cutting or analysing anything: no waste, no braces and the smallest plates."""
    lengths = {
        f"{role}{n}": math.dist(*ends)
        for role, edge in (("top", outline.top), ("bottom", outline.bottom))
        for n, ends in enumerate(pairwise(edge))
    }
    lengths |= {f"web{n}": opening.run_of(web).length for n, web in enumerate(layout)}
    lumber = sum(spec.stock_of(choice.lumber_in(slot)).price * length for slot, length in lengths.items()) / 1000
    joints = len({web.top for web in layout}) + len({web.bottom for web in layout})
    plates = 2 * steel * AREA_A_PIECE * (joints + 2 * len(layout))
    lumber += sum(LEAST_HEEL.get(detail or "", 0.0) for detail in choice.heels)
    return choice.plies * (lumber + CUT * len(lengths) + JOINT * joints + plates)
