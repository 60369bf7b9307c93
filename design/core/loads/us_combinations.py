"""ANSI/TPI 1 6.2.2.2 and 6.2.2.4, as changes to the usual combinations."""

from collections.abc import Iterable, Sequence

from ..spec import Spec
from ..standards.ansi_tpi1 import loads as ansi
from .area import AreaLoads
from .cases import LoadCase
from .combinations import Combination, LimitState
from .combining import limit_states


def limit_states_of(spec: Spec, cases: Sequence[LoadCase], loads: AreaLoads) -> tuple[LimitState, LimitState]:
    uls, sls = limit_states(cases, loads)
    if spec.us.attic_live_alone and is_attic_live(spec, loads):
        uls, sls = _snow_and_live_apart(uls, cases), _snow_and_live_apart(sls, cases)
    if spec.us.uplift_dead:
        uls = _with_less_dead_load(uls, cases, uplift_share(spec, loads))
    return uls, sls


def is_attic_live(spec: Spec, loads: AreaLoads) -> bool:
    """Whether the truss has live load all along its bottom chord, and no other: none that is a floor's."""
    carried = any(load.most("live") for load in (*spec.point_loads, *spec.line_loads))
    return loads.bottom_live > 0 and not (loads.top_live or loads.room or loads.use or carried)


def uplift_share(spec: Spec, loads: AreaLoads) -> float:
    """One share for all dead load: the least of any part, with any whose true weight cannot be entered."""
    parts = [(max(loads.top_dead), spec.us.least_top_dead), (loads.bottom_dead, spec.us.least_bottom_dead)]
    carried = any(load.most("dead") or load.most("soil") for load in (*spec.point_loads, *spec.line_loads))
    if carried or loads.room or spec.loads.soil or loads.partitions or spec.walls:
        parts.append((1.0, None))
    return min(ansi.uplift_share(*part) for part in parts)


def _snow_and_live_apart(state: LimitState, cases: Sequence[LoadCase]) -> LimitState:
    kinds = {case.id: case.kind for case in cases}
    return _numbered(state, (each for each in state.combinations if not {"S", "L"} <= {*map(kinds.get, each.factors)}))


def _with_less_dead_load(state: LimitState, cases: Sequence[LoadCase], share: float) -> LimitState:
    """Each combination in which dead load resists wind is kept, and repeated with no more than that share of it."""
    dead, wind = ({case.id for case in cases if case.kind == kind} for kind in "DW")
    repeats = [
        each._replace(factors={case: min(f, share) if case in dead else f for case, f in each.factors.items()})
        for each in state.combinations
        if not wind.isdisjoint(each.factors) and share < each.factors.get("D", 1) < 1
    ]
    return _numbered(state, (*state.combinations, *repeats))


def _numbered(state: LimitState, combinations: Iterable[Combination]) -> LimitState:
    renamed = (each._replace(id=f"{each.state.upper()}{n}") for n, each in enumerate(combinations, 1))
    return LimitState(tuple(renamed), state.cases)
