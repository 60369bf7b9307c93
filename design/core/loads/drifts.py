"""Snow that gathers: at steps and projections, by sliding, and in valleys."""

from collections.abc import Iterator, Sequence

from ..spec import Spec
from ..standards.nbc import snow as nbc
from .area import AreaLoads
from .heaps import Heap, heaped
from .obstacles import Obstacle, obstacles_of
from .recipe import Recipe
from .roof import Facet, Roof
from .snowfall import Snowfall
from .workings import Working, n

SHORTEST_SLIDE = 1.0  # m: sliding snow is spread this far even where the step is too low for a drift


def drift_recipes(spec: Spec, loads: AreaLoads, whole: Recipe) -> Iterator[Recipe]:
    gathered = [heaps for each in obstacles_of(spec, loads.roof) if (heaps := heaps_at(each, spec, loads))]
    every = [heap for heaps in gathered for heap in heaps]
    yield from (heaped(whole, loads, heap) for heap in every)
    if len(gathered) > 1:
        yield heaped(whole, loads, _together(every))


def heaps_at(obstacle: Obstacle, spec: Spec, loads: AreaLoads) -> list[Heap]:
    """None if it gathers no snow on this truss."""
    snow, roof = loads.snowfall, loads.roof
    if snow is None or snow.code == "given" or snow.S_s == 0:
        return []
    if not snow.engineered:
        return list(_part_9_step(obstacle, roof, snow))
    if obstacle.drift.kind == "valley":
        return list(_valley(obstacle, roof, snow))
    if obstacle.drift.kind == "projection":
        return list(_projection(obstacle, roof, snow))
    return list(_step(obstacle, roof, snow, swept=(spec.loads.exposure or "sheltered") != "sheltered"))


def _together(heaps: Sequence[Heap]) -> Heap:
    def load(facet: Facet, x: float) -> float:
        slid = [heap.slid(x) for heap in heaps]
        return max(heap.load(facet, x) - part for heap, part in zip(heaps, slid, strict=True)) + sum(slid)

    def explain() -> Iterator[Working]:
        how = "the deepest of them at each place, and all the sliding snow"
        yield Working("Drifts", how, len(heaps), "", "NBC 4.1.6.5")

    return Heap("every drift at once", "drift", load, [x for heap in heaps for x in heap.breaks], explain)


def _part_9_step(obstacle: Obstacle, roof: Roof, snow: Snowfall) -> Iterator[Heap]:
    drift = obstacle.drift
    h, area = (drift.height or 0) / 1000, (drift.length or 0) * (drift.width or 0) / 1e6
    x_d = nbc.part_9_step_reach(snow.S_s, h, drift.pitch or 0.0, area) if drift.kind == "step" else 0.0
    if obstacle.nearest(roof) >= x_d:
        return
    S = nbc.PART_9_STEP * (0.55 * snow.S_s + snow.S_r)

    def load(_: Facet, x: float) -> float:
        return max(snow.on(), S if obstacle.distance(x) < x_d else 0.0)

    def explain() -> Iterator[Working]:
        yield _gamma(snow)
        yield Working("x_d", f"5 (h − 0.55 S_s/γ), with h = {n(h)} m", x_d, "m", "NBC 9.4.2.2(5)")
        formula = f"1.5 (0.55 S_s + S_r) = 1.5 × (0.55 × {n(snow.S_s)} + {n(snow.S_r)})"
        yield Working("S, out to x_d", formula, S, "kPa", "5.2.1.1(1)(b)")
        yield from snow.sum("S, beyond", 0.0)

    yield Heap(f"drift at {obstacle.name}", "drift", load, obstacle.places(x_d), explain)


def _step(obstacle: Obstacle, roof: Roof, balanced: Snowfall, swept: bool) -> Iterator[Heap]:
    step, snow = obstacle.drift, balanced.sheltered
    h, gap, C_b = (step.height or 0) / 1000, (step.gap or 0) / 1000, snow.C_b
    upper = nbc.l_c(step.length or 0, step.width or 0) / 1000
    sources = {"I": (nbc.UPPER_SOURCE, upper, (step.parapet or 0) / 1000), "II": (nbc.LOWER_SOURCE, snow.l_c, 0.0)}
    F = {case: nbc.F(snow.S_s, C_b, *source, swept) for case, source in sources.items()}
    C_a0 = {case: nbc.step_C_a0(snow.S_s, C_b, sources[case][0], h, F[case]) for case in sources}
    drift = nbc.step_drift(snow.S_s, C_b, max(C_a0.values()) if nbc.gathers_drift(snow.S_s, h, gap) else 1.0)
    slides = bool(step.run) and not step.retained and nbc.slides(step.pitch or 0, bool(step.slippery))
    slides = slides and gap <= nbc.WIDEST_GAP
    reach = max(drift.x_d, SHORTEST_SLIDE) if slides else drift.x_d
    if (near := obstacle.nearest(roof)) >= reach:
        return

    def C_s(facet: Facet) -> float:
        """Snow cannot slide off a slope that falls towards the wall."""
        return 1.0 if facet.faces == step.side else snow.C_s(facet.alpha)

    most_C_s = max(map(C_s, roof.facets))
    S_upper = snow.derived(most_C_s, max(1.0, nbc.C_b(upper, 1.0) / C_b))
    slid = S_upper * (step.run or 0) / 1000 / reach if slides else 0.0

    def sliding(x: float) -> float:
        return slid * max(1 - obstacle.distance(x) / reach, 0.0)

    def load(facet: Facet, x: float) -> float:
        if (distance := obstacle.distance(x)) >= reach:
            return balanced.on(facet.alpha)
        drifted = max(snow.derived(C_s(facet), drift.C_a(distance)), balanced.on(facet.alpha))
        return drifted + sliding(x)

    def explain() -> Iterator[Working]:
        yield from snow.factors()
        yield _gamma(snow)
        for case, (beta, l_cs, _) in sources.items():
            name = "from the upper roof" if case == "I" else "from this roof"
            formula = f"0.35 β √(γ (l_cs − 5 h′_p)/S_s) + C_b, with β = {n(beta)} and l_cs = {n(l_cs)} m"
            yield Working(f"F, {name}", formula + "; at most 5" * (not swept), F[case], "", "NBC 4.1.6.5(3)")
            formula = f"min(β γ h/(C_b S_s), F/C_b), with h = {n(h)} m"
            yield Working(f"C_a0, {name}", formula, C_a0[case], "", "NBC 4.1.6.5(3)")
        yield Working("x_d", "5 (C_b S_s/γ)(C_a0 − 1), with the greater C_a0", drift.x_d, "m", "NBC 4.1.6.5(2)")
        yield snow.derivation(f"S, {n(near)} m from the wall", most_C_s, drift.C_a(near))
        if slides:
            formula = f"S_upper × run / x_d = {n(S_upper)} × {n((step.run or 0) / 1000)} / {n(reach)}"
            yield Working("Sliding snow, added at the wall", formula, slid, "kPa", "NBC 4.1.6.11")

    name, special = ("drift and sliding snow", "sliding") if slides else ("drift", "drift")
    yield Heap(f"{name} at {obstacle.name}", special, load, obstacle.places(drift.x_d, reach), explain, sliding)


def _projection(obstacle: Obstacle, roof: Roof, balanced: Snowfall) -> Iterator[Heap]:
    snow, h, l_0 = balanced.sheltered, (obstacle.drift.height or 0) / 1000, (obstacle.drift.length or 0) / 1000
    drift = nbc.projection_drift(snow.S_s, snow.C_b, nbc.gamma(snow.S_s), h, l_0)
    if (near := obstacle.nearest(roof)) >= drift.x_d:
        return

    def load(facet: Facet, x: float) -> float:
        distance = obstacle.distance(x)
        return max(snow.derived(1.0, drift.C_a(distance)) if distance < drift.x_d else 0.0, balanced.on(facet.alpha))

    def explain() -> Iterator[Working]:
        yield from snow.factors()
        yield _gamma(snow)
        formula = f"min(0.67 γ h/(C_b S_s), γ l_0/(7.5 C_b S_s) + 1), with h = {n(h)} m and l_0 = {n(l_0)} m"
        yield Working("C_a0", formula, drift.C_a0, "", "NBC 4.1.6.7")
        yield Working("x_d", "min(3.35 h, 2 l_0/3)", drift.x_d, "m", "NBC 4.1.6.7")
        yield snow.derivation(f"S, {n(near)} m from its face", 1.0, drift.C_a(near))

    yield Heap(f"drift at {obstacle.name}", "drift", load, obstacle.places(drift.x_d), explain)


def _valley(obstacle: Obstacle, roof: Roof, balanced: Snowfall) -> Iterator[Heap]:
    snow, widths = balanced.sheltered, [width / 1000 for width in obstacle.widths]

    def heap(case: str) -> Heap:
        deep, reach, shallow = nbc.VALLEY_CASES[case]

        def load(facet: Facet, x: float) -> float:
            distance, b = obstacle.distance(x), 2 * widths[x > obstacle.at]
            if distance > b / 2:
                return balanced.on(facet.alpha)
            if distance > reach * b:
                return snow.derived(1.0, shallow / snow.C_b)
            return max(snow.derived(1.0, deep / snow.C_b), balanced.on(facet.alpha))

        def explain() -> Iterator[Working]:
            yield from snow.factors()
            yield Working("b", "twice the distance from the valley to the ridge", 2 * max(widths), "m", "NBC 4.1.6.12")
            yield snow.derivation(f"S, within b/{1 / reach:g}", 1.0, deep / snow.C_b)
            yield snow.derivation("S, from there to the ridge", 1.0, shallow / snow.C_b)

        breaks = obstacle.places(*widths, *(2 * reach * width for width in widths))
        return Heap(f"in {obstacle.name}, case {case}", "valley", load, breaks, explain)

    if obstacle.nearest(roof) < max(widths):
        yield from map(heap, nbc.VALLEY_CASES)


def _gamma(snow: Snowfall) -> Working:
    return Working("γ", f"min(4, 0.43 × {n(snow.S_s)} + 2.2)", nbc.gamma(snow.S_s), "kN/m³", "NBC 4.1.6.13")
