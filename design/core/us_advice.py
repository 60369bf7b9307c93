"""What each of the `us_rules` did to a truss, or why it did nothing."""

from collections.abc import Iterator

from .checks import Message
from .loads.us_cases import bars_to_ignoring, unloaded_stretches
from .loads.us_combinations import is_attic_live, uplift_share
from .standards.ansi_tpi1 import NAME, cite, corrosion
from .truss import Truss

NOT_A_DESIGN = f"This truss is not designed to {NAME}: only the clauses of it that are cited here were used."


def us_advice(truss: Truss) -> Iterator[Message]:
    if truss.spec.us_rules:
        yield Message("warning", NAME, NOT_A_DESIGN)
        for rule in (_partitions, _attic_live, _uplift, _chases, _corrosion):
            yield from rule(truss)


def _partitions(truss: Truss) -> Iterator[Message]:
    spec, clause = truss.spec, cite("6.2.2.1")
    for n, wall in enumerate(spec.walls if spec.us.ignore_partitions else (), 1):
        name = f"Wall {n}" if len(spec.walls) > 1 else "The wall"
        if bars := bars_to_ignoring(wall, spec, truss.frame, truss.loads):
            yield Message("note", clause, f"{name} is applied, since {' and '.join(bars)}.")
        else:
            between = " If it stands between trusses, the subfloor must carry it to them." * (wall.at is None)
            yield Message("note", clause, f"{name} is ignored, as a light non-bearing partition may be.{between}")


def _attic_live(truss: Truss) -> Iterator[Message]:
    if not truss.spec.us.attic_live_alone:
        return
    if is_attic_live(truss.spec, truss.loads):
        yield Message("warning", cite("6.2.2.2"), "The attic's live load is not combined with the snow.")
    else:
        text = "Live loads are combined as usual: this truss has no attic live load, or has other live load with it."
        yield Message("note", cite("6.2.2.2"), text)


def _uplift(truss: Truss) -> Iterator[Message]:
    if not truss.spec.us.uplift_dead:
        return
    if any(case.kind == "W" for case in truss.cases):
        text = f"At most {uplift_share(truss.spec, truss.loads):.3g} of the dead load resists the factored wind."
        yield Message("note", cite("6.2.2.4"), text)
    else:
        yield Message("warning", cite("6.2.2.4"), "Uplift was not checked: this truss has no wind load.")


def _chases(truss: Truss) -> Iterator[Message]:
    if truss.spec.us.chase_loading:
        text = "The live load was also taken off between each open panel and its nearest bearing."
        if not unloaded_stretches(truss.spec, truss.frame):
            text = "No load case was added for a chase: this is not a floor with an open panel clear of its bearings."
        yield Message("note", cite("6.2.2.5"), text)


def _corrosion(truss: Truss) -> Iterator[Message]:
    if coating := truss.spec.us.coating:
        steps = [corrosion.CLEAN_FIRST] * (coating in corrosion.SHOP_COATED) + [corrosion.MEND]
        text = f"Protect every plate with {corrosion.COATINGS[coating]}. {' '.join(steps)}"
        yield Message("note", cite("6.5.1, 6.5.2"), text)
    if truss.spec.us.pool:
        yield Message("warning", cite("6.5.3"), corrosion.POOL)
    if coating or truss.spec.us.pool:
        yield Message("warning", cite("6.5"), corrosion.OUTSIDE_TPIC)
