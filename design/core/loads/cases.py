"""The specified load cases: each kind's recipes, joined by the point and line loads that were entered."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..framing.frame import Frame
from ..spec import Spec
from .area import AreaLoads
from .carried import lever, require_on_chords
from .dead import dead_recipes, typed_dead_recipes
from .entered import entered_lines, entered_points, relieved
from .lateral import earthquake_recipes, wind_recipes
from .lines import LineLoad, Push
from .live import live_recipes
from .recipe import Recipe
from .snow import snow_recipes
from .us_cases import chase_recipes
from .workings import Explanation

DEAD_IDS = {"soil": "Ds", "partitions": "Dp", "typed": "Dt"}
SLIGHT_THRUST = 25.0  # N


@dataclass(frozen=True)
class LoadCase:
    id: str
    kind: str
    name: str
    pattern: str  # its pattern's key; empty for the whole load
    special: str
    lines: tuple[LineLoad, ...]
    pushes: tuple[Push, ...]
    points: tuple[float, ...]  # downward, one for each point load of the truss file
    carried: tuple[float, ...]  # the greatest downward intensity of each line load of the truss file
    measures: tuple[float, float, float]  # its size with point and line loads, without, and with each by its effect
    service: float  # takes it from its ultimate importance to that for service
    explain: Explanation
    held_last: bool = False  # the last bearing resists its sideways load, not the first

    @property
    def sideways(self) -> float:
        return sum(line.total * line.components[0] for line in self.lines) + sum(push.force for push in self.pushes)


def load_cases(spec: Spec, frame: Frame, loads: AreaLoads) -> tuple[LoadCase, ...]:
    """Dead load first. A case with no load in it is left out, and so is a pattern that changes nothing."""
    require_on_chords(spec, frame.chords.outline)
    levers = [lever(frame, load.at, load.at) for load in spec.point_loads]
    cases: list[LoadCase] = []
    counts: Counter[str] = Counter()
    wholes: dict[str, LoadCase] = {}
    for recipe in _recipes(spec, frame, loads):
        case = _case(spec, frame, levers, recipe)
        stem = DEAD_IDS.get(case.special, case.kind)
        is_empty = not case.measures[0] and case.special != "typed"  # a weight typed as 0 still stands in for D
        if is_empty or _changes_nothing(case, wholes.setdefault(stem, case)):
            continue
        for each in (case, *_twin(case)):
            is_whole = each.kind in "DSL" and not each.pattern and each.special in ("", *DEAD_IDS)
            counts[stem] += not is_whole
            cases.append(replace(each, id=stem if is_whole else f"{stem}{counts[stem]}"))
    return tuple(cases)


def _recipes(spec: Spec, frame: Frame, loads: AreaLoads) -> Iterator[Recipe]:
    winds = list(wind_recipes(spec, frame, loads))
    yield from dead_recipes(spec, frame, loads)
    yield from typed_dead_recipes(spec, frame, loads) if winds else ()
    for recipes in (snow_recipes(spec, frame, loads), live_recipes(spec, frame, loads)):
        yield (whole := next(recipes))
        yield from recipes
        yield from relieved(spec, whole)
        yield from chase_recipes(spec, frame, whole)
    yield from winds
    yield from earthquake_recipes(spec, frame)


def _changes_nothing(case: LoadCase, whole: LoadCase) -> bool:
    return (
        case.special in ("span", "partial")
        and case.points == whole.points
        and case.measures[0] >= whole.measures[0] * (1 - 1e-9)
    )


def _twin(case: LoadCase) -> Iterator[LoadCase]:
    """Either end may be the one that holds the truss against wind or earthquake."""
    if case.kind in "WE" and abs(case.sideways) > SLIGHT_THRUST:
        yield replace(case, name=f"{case.name}, held at the right", held_last=True)


def _case(spec: Spec, frame: Frame, levers: Sequence[float], recipe: Recipe) -> LoadCase:
    entered, points = entered_lines(spec, frame.chords.outline, recipe), entered_points(spec, recipe)
    downward = [line for line in entered if line.direction == "down"]
    carried = tuple(
        max((w for line in downward if line.source == index for w in (line.w, line.at(line.end))), key=abs, default=0.0)
        for index in range(len(spec.line_loads))
    )
    spread = sum(abs(line.total) for line in recipe.lines) + sum(abs(push.force) for push in recipe.pushes)
    others = [(abs(load), effect) for load, effect in zip(points, levers, strict=True)]
    others += [(abs(line.total), lever(frame, line.start, line.end)) for line in entered]
    sizes = spread + sum(load for load, _ in others), spread, spread + sum(load * effect for load, effect in others)
    return LoadCase(
        id="",
        kind=recipe.kind,
        name=recipe.name,
        pattern=recipe.pattern.key,
        special=recipe.special,
        lines=(*recipe.lines, *entered),
        pushes=tuple(recipe.pushes),
        points=points,
        carried=carried,
        measures=(sizes[0] * recipe.plain, sizes[1] * recipe.plain, sizes[2] * recipe.plain),
        service=recipe.service,
        explain=recipe.explain,
    )
