"""Which load cases act together, with what factors, and at what K_D."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from ..standards.tpic2019 import loads as tpic
from .area import AreaLoads
from .cases import LoadCase
from .combinations import Combination, LimitState

MOST_PAIRS = 150  # of snow and live cases, for every one to be taken with every other
ROOF_LIVE = ("roof_live", "roof_concentrated")  # in place of snow
LOCAL = ("partial", "concentrated", "roof_concentrated")
Row = tuple[dict[str, float], float, bool]  # factors, K_D, and whether it is long term


def limit_states(cases: Sequence[LoadCase], loads: AreaLoads) -> tuple[LimitState, LimitState]:
    return _written_out(_Table(cases, loads))


def forget_combinations() -> None:
    """So that a benchmark's repeats each do the whole work."""
    _written_out.cache_clear()


@lru_cache(maxsize=32)
def _written_out(table: "_Table") -> tuple[LimitState, LimitState]:
    """A search tries many trusses that have the same combinations."""

    def written(state: str, rows: Iterator[Row]) -> LimitState:
        found = (
            Combination(f"{state.upper()}{n}", state, *row, table.is_minor(row[0])) for n, row in enumerate(rows, 1)
        )
        return LimitState(tuple(found), table.ids)

    return written("uls", table.ultimate()), written("sls", table.service())


class _Table:
    def __init__(self, cases: Sequence[LoadCase], loads: AreaLoads) -> None:
        self.farm, self.sustained = loads.code == "farm", loads.sustained
        self.stores = bool(loads.use and loads.use.stores)
        self.dead = [case for case in cases if case.kind == "D" and not case.pattern and case.special != "typed"]
        self.typed = next((case.id for case in cases if case.special == "typed"), None)
        self.partitions = {case.pattern: case.id for case in cases if case.kind == "D" and case.pattern}
        self.gravity = [case for case in cases if case.kind in "SL"]
        self.wind, self.earthquake = ([case for case in cases if case.kind == kind] for kind in "WE")
        self.permanent = {case.id for case in cases if case.kind == "D"}
        self.whole = {case.id for case in self.gravity if not case.special}
        self.lateral = {case.id for case in (*self.wind, *self.earthquake)}
        self.companions = _companions(self.gravity)
        # Where the roof has unbalanced snow, that is the uneven snow which goes with wind or earthquake.
        left_out = {("S", "partial") for case in cases if case.special == "unbalanced"}
        self.with_lateral = [case for case in self.gravity if (case.kind, case.special) not in left_out]
        self.P_L = [sum(case.measures[index] for case in self.dead) for index in range(3)]
        self.K_D = {
            (case.id, other and other.id): self._K_D(case, other)
            for case in self.gravity
            for other in (None, *self.companions[case.id])
        }
        self.ids = tuple(case.id for case in cases)
        kinds = tuple((c.kind, c.special, c.service, self.partitions.get(c.pattern)) for c in cases)
        # Which cases share a pattern matters, but not where its cuts lie.
        patterns = ["", *(case.pattern for case in cases)]
        alike = tuple(map(patterns.index, patterns))
        self.key = self.ids, kinds, alike, tuple(self.K_D.items()), self.farm, self.sustained, self.stores

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        """`key` must hold all that the rows depend on."""
        return isinstance(other, _Table) and self.key == other.key

    def is_minor(self, factors: dict[str, float]) -> bool:
        """Wind or earthquake with a companion, or two loads of which neither is whole."""
        variable = factors.keys() - self.permanent
        return len(variable) > 1 and (variable.isdisjoint(self.whole) or not variable.isdisjoint(self.lateral))

    def ultimate(self) -> Iterator[Row]:
        factors = tpic.ultimate_factors(self.farm, self.stores)
        yield self._dead(tpic.DEAD_ALONE), tpic.LONG_TERM, True
        for dead in factors.dead:
            yield from self._variable(dead, factors, ultimate=True)
        if self.typed:
            light = {self.typed if case == "D" else case: each for case, each in self._dead(factors.dead[-1]).items()}
            yield from self._windy(light, factors, ultimate=True)
        if 0 < self.sustained < 1:
            yield from self._staying(factors.dead[0], factors.principal["L"])
        yield from self._shaken({"S": tpic.SNOW_WITH_EARTHQUAKE, "L": factors.companion["WL"]})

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
        def leading(case: LoadCase) -> dict[str, float]:
            moved = tpic.MOVED_PARTITIONS if ultimate else 1.0
            return self._dead(dead, case, moved) | _scaled(case, factors.principal[case.kind], ultimate)

        for case in (each for each in self.gravity if ultimate or each.special != "roof_concentrated"):
            yield (alone := leading(case)), self.K_D[case.id, None], False
            for other in (each for each in self.companions[case.id] if ultimate or _are_alike(case, each)):
                both = alone | _scaled(other, factors.companion[case.kind + other.kind], ultimate)
                yield both, self.K_D[case.id, other.id], False
        gusts = {kind: [_scaled(each, factors.companion[kind + "W"], ultimate) for each in self.wind] for kind in "SL"}
        for case in self._with_wind(ultimate):
            alone = leading(case)
            yield from ((alone | gust, tpic.SHORT_TERM, False) for gust in gusts[case.kind])
        yield from self._windy(self._dead(dead), factors, ultimate)

    def _with_wind(self, ultimate: bool) -> list[LoadCase]:
        """Load on part of a span reverses a web, but adds little to a deflection."""
        return [case for case in self.with_lateral if ultimate or case.special not in LOCAL]

    def _windy(self, dead: dict[str, float], factors: tpic.Factors, ultimate: bool) -> Iterator[Row]:
        others = [_scaled(case, factors.companion["W" + case.kind], ultimate) for case in self._with_wind(ultimate)]
        for case in self.wind:
            alone = dead | _scaled(case, factors.principal["W"], ultimate)
            yield from ((alone | other, tpic.SHORT_TERM, False) for other in ({}, *others))

    def _shaken(self, companion: dict[str, float]) -> Iterator[Row]:
        singles = [(case, {case.id: companion[case.kind]}) for case in self.with_lateral]
        pairs = [
            live | snow
            for (one, live), (other, snow) in product(singles, singles)
            if (one.kind, other.kind) == ("L", "S") and (one.id, other.id) in self.K_D
        ]
        for case in self.earthquake:
            alone = self._dead(tpic.WITH_EARTHQUAKE) | {case.id: 1.0}
            yield from ((alone | other, tpic.SHORT_TERM, False) for other in ({}, *(f for _, f in singles), *pairs))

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


def _scaled(case: LoadCase, factor: float, ultimate: bool) -> dict[str, float]:
    return {case.id: factor if ultimate else factor * case.service}


def _are_alike(one: LoadCase, other: LoadCase) -> bool:
    """They lie in the same pattern, or one of them is whole."""
    return one.pattern == other.pattern or not (one.pattern and other.pattern)


def _companions(cases: Sequence[LoadCase]) -> dict[str, list[LoadCase]]:
    """Each case of snow goes with each of live load; where those are too many, with those that are alike."""
    snows, lives = ([case for case in cases if case.kind == kind and case.special not in ROOF_LIVE] for kind in "SL")
    found: dict[str, list[LoadCase]] = {case.id: [] for case in cases}
    for snow, live in product(snows, lives):
        if len(snows) * len(lives) <= MOST_PAIRS or _are_alike(snow, live):
            found[snow.id].append(live)
            found[live.id].append(snow)
    return found
