"""Which load cases act together, with what factors, and at what K_D."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import permutations

from ..standards.tpic2019 import loads as tpic
from .area import AreaLoads
from .cases import LoadCase
from .combinations import Combination, LimitState
from .patterns import SIDES

MOST_CASES_MIXED = 6
ROOF_LIVE = ("roof_live", "roof_concentrated")  # in place of snow
Row = tuple[dict[str, float], float, bool]  # factors, K_D, and whether it is long term


def limit_states(cases: Sequence[LoadCase], loads: AreaLoads) -> tuple[LimitState, LimitState]:
    return _written_out(_Table(cases, loads))


def forget_combinations() -> None:
    """So that a benchmark's repeats each do the whole work."""
    _written_out.cache_clear()


@lru_cache(maxsize=32)
def _written_out(table: "_Table") -> tuple[LimitState, LimitState]:
    """A search tries many trusses that have the same combinations."""
    ids = table.ids
    uls, sls = (
        LimitState(tuple(Combination(f"{state.upper()}{n}", state, *row) for n, row in enumerate(rows, 1)), ids)
        for state, rows in (("uls", table.ultimate()), ("sls", table.service()))
    )
    return uls, sls


class _Table:
    def __init__(self, cases: Sequence[LoadCase], loads: AreaLoads) -> None:
        self.farm, self.sustained = loads.code == "farm", loads.sustained
        self.stores = bool(loads.use and loads.use.stores)
        self.dead = [case for case in cases if case.kind == "D" and not case.pattern]
        self.partitions = {case.pattern: case.id for case in cases if case.kind == "D" and case.pattern}
        self.gravity = [case for case in cases if case.kind in "SL"]
        self.wind, self.earthquake = ([case for case in cases if case.kind == kind] for kind in "WE")
        self.companions = _companions(self.gravity)
        # Partial load within a span moves only the webs near a cut, and is not taken with wind or earthquake.
        self.broad = [case for case in self.gravity if case.special not in ("partial", "concentrated", *ROOF_LIVE)]
        self.P_L = [sum(case.measures[index] for case in self.dead) for index in range(3)]
        self.K_D = {
            (case.id, other and other.id): self._K_D(case, other)
            for case in self.gravity
            for other in (None, *self.companions[case.id])
        }
        self.ids = tuple(case.id for case in cases)
        kinds = tuple((c.kind, c.special, c.service, bool(c.pattern), self.partitions.get(c.pattern)) for c in cases)
        self.key = self.ids, kinds, tuple(self.K_D.items()), self.farm, self.sustained, self.stores

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        """`key` must hold all that the rows depend on."""
        return isinstance(other, _Table) and self.key == other.key

    def ultimate(self) -> Iterator[Row]:
        factors = tpic.ultimate_factors(self.farm, self.stores)
        yield self._dead(tpic.DEAD_ALONE), tpic.LONG_TERM, True
        for dead in factors.dead:
            yield from self._variable(dead, factors, ultimate=True)
        if 0 < self.sustained < 1:
            yield from self._staying(factors.dead[0], factors.principal["L"])
        base, snows = (
            self._dead(tpic.WITH_EARTHQUAKE),
            [{}, *({c.id: tpic.SNOW_WITH_EARTHQUAKE} for c in self.broad if c.kind == "S")],
        )
        lives = [{}, *({case.id: factors.companion["WL"]} for case in self.broad if case.kind == "L")]
        for case in self.earthquake:
            yield from (
                (base | {case.id: 1.0} | live | snow, tpic.SHORT_TERM, False) for live in lives for snow in snows
            )

    def service(self) -> Iterator[Row]:
        factors = tpic.service_factors(self.farm, self.stores)
        yield self._dead(factors.dead[0]), tpic.LONG_TERM, True
        yield from self._variable(factors.dead[0], factors, ultimate=False)
        if self.sustained:
            yield from self._staying(factors.dead[0], 1.0)

    def _dead(self, factors: tpic.Dead, live: LoadCase | None = None, moved: float = 1.0) -> dict[str, float]:
        """Partitions may be moved, so they follow the live load from span to span and never hold a truss down."""
        by_special = {"": factors.dead, "soil": factors.soil, "partitions": factors.partitions}
        if live and live.kind == "L" and live.pattern and live.special in ("span", "concentrated"):
            fixed = {case.id: by_special[case.special] for case in self.dead if case.special != "partitions"}
            return fixed | ({self.partitions[live.pattern]: moved} if live.pattern in self.partitions else {})
        return {case.id: by_special[case.special] for case in self.dead if by_special[case.special]}

    def _variable(self, dead: tpic.Dead, factors: tpic.Factors, ultimate: bool) -> Iterator[Row]:
        def scaled(case: LoadCase, factor: float) -> dict[str, float]:
            return {case.id: factor if ultimate else factor * case.service}

        def leading(case: LoadCase) -> dict[str, float]:
            moved = tpic.MOVED_PARTITIONS if ultimate else 1.0
            return self._dead(dead, case, moved) | scaled(case, factors.principal[case.kind])

        for case in (each for each in self.gravity if ultimate or each.special != "roof_concentrated"):
            yield (alone := leading(case)), self.K_D[case.id, None], False
            for other in self.companions[case.id]:
                both = alone | scaled(other, factors.companion[case.kind + other.kind])
                yield both, self.K_D[case.id, other.id], False
        gusts = {kind: [scaled(case, factors.companion[kind + "W"]) for case in self.wind] for kind in "SL"}
        for case in self.broad:
            alone = leading(case)
            yield from ((alone | gust, tpic.SHORT_TERM, False) for gust in gusts[case.kind])
        others = [{}, *(scaled(case, factors.companion["W" + case.kind]) for case in self.broad)]
        for case in self.wind:
            alone = leading(case)
            yield from ((alone | other, tpic.SHORT_TERM, False) for other in others)

    def _staying(self, dead: tpic.Dead, factor: float) -> Iterator[Row]:
        """Dead load with the sustained part of the live load."""
        for case in self.gravity:
            if case.kind == "L" and case.special not in ("concentrated", *ROOF_LIVE):
                yield self._dead(dead, case, dead.partitions) | {case.id: factor * self.sustained}, tpic.LONG_TERM, True

    def _K_D(self, principal: LoadCase, companion: LoadCase | None = None) -> float:
        """The lowest by any measure of the loads, since one that goes straight into a bearing relieves nothing."""
        if principal.special == "roof_concentrated":  # short term by Table 6.4.4.2, so this is on the safe side
            return 1.0
        found = []
        for index, P_L in enumerate(self.P_L):
            P_S = variable = 0.0
            for case, weight in ((principal, 1.0), (companion, 0.5)):
                if case:
                    load, staying = case.measures[index], self.sustained if case.kind == "L" else 0.0
                    P_L, P_S, variable = P_L + load * staying, P_S + weight * load * (1 - staying), variable + load
            if variable > 0:
                found.append(tpic.K_D(P_L, P_S))
        return min(found)


def _companions(cases: Sequence[LoadCase]) -> dict[str, list[LoadCase]]:
    """A pattern goes with the same pattern of the other load; with its whole too, if there is none or they are few.

    So does a load on one side, since unbalanced snow is heavier there than the whole snow is.
    """
    mixed = [case for case in cases if case.special not in ROOF_LIVE]
    few = len(mixed) <= MOST_CASES_MIXED
    patterns = {
        (case.kind, case.pattern) for case in mixed if case.pattern not in SIDES and case.special != "concentrated"
    }
    pairs = {
        (one.id, other.id)
        for one, other in permutations(mixed, 2)
        if one.kind != other.kind
        if one.pattern == other.pattern or (not other.pattern and (few or (other.kind, one.pattern) not in patterns))
    }
    return {
        one.id: [other for other in mixed if (one.id, other.id) in pairs or (other.id, one.id) in pairs]
        for one in cases
    }
