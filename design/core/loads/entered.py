"""The share of each entered point and line load that joins a load case."""

from collections.abc import Iterator
from dataclasses import replace

from ..shapes.outline import Outline
from ..spec import Spec
from ..spec import carried as entered
from .carried import extent_of
from .lines import LineLoad, trapezoid
from .patterns import WHOLE
from .recipe import Recipe

POINT_SPREAD = 89.0  # a sideways point load enters the chord over this length


def entered_points(spec: Spec, recipe: Recipe) -> tuple[float, ...]:
    return tuple(_point(load, recipe) if load.direction == "down" else 0.0 for load in spec.point_loads)


def entered_lines(spec: Spec, outline: Outline, recipe: Recipe) -> list[LineLoad]:
    lines = []
    for index, load in enumerate(spec.line_loads):
        if any(ends := _values(load, recipe)):
            line = trapezoid(load.chord, *extent_of(load, outline), *ends)._replace(
                source=index, direction=load.direction
            )
            stretches = recipe.pattern.stretches
            lines += [
                line.part(*each) for each in stretches if each[2] and min(line.end, each[1]) > max(line.start, each[0])
            ]
    for point in spec.point_loads:
        if point.direction == "right" and (force := _point(point, recipe)):
            left, right = outline.overhang if point.chord == "top" else (0.0, 0.0)
            start = min(max(point.at - POINT_SPREAD / 2, -left), outline.span + right - POINT_SPREAD)
            lines.append(LineLoad(point.chord, start, start + POINT_SPREAD, force / POINT_SPREAD, direction="right"))
    return lines


def relieved(spec: Spec, whole: Recipe) -> Iterator[Recipe]:
    """If a carried truss can lift its bearing under snow or live load, the case in which each does so."""
    if any(load.least and getattr(load.least, whole.entered) < 0 for load in spec.point_loads):
        name = f"{whole.name}, with what it carries at its least"
        yield replace(whole, name=name, special="least", pattern=WHOLE._replace(key="least"))


def _point(load: entered.PointLoad, recipe: Recipe) -> float:
    full = _values(load, recipe)[0]
    share = recipe.pattern.share_at(load.at)
    if load.least is None or recipe.entered not in ("snow", "live"):
        return full * share
    # It is the worst of another truss's patterns already, so no pattern here raises it.
    least: float = getattr(load.least, recipe.entered)
    return least if recipe.special == "least" else max(full, 0.0) if share >= 1 else min(least, full * share)


def _values(load: entered.PointLoad | entered.LineLoad, recipe: Recipe) -> tuple[float, float]:
    """At its start and at its end."""
    key, sideways = recipe.entered, load.direction == "right"
    if not key:
        return 0.0, 0.0
    if key != "uplift" or sideways:
        first, last = _ends(getattr(load, "wind" if key == "uplift" else key))
        sign = recipe.sideways if sideways else recipe.upright
        return first * sign, last * sign
    if any(lift := _ends(load.uplift)):
        return -lift[0], -lift[1]
    # Wind that presses down cannot be counted on to hold the truss down.
    first, last = _ends(load.wind)
    return min(first, 0.0), min(last, 0.0)


def _ends(value: float | tuple[float, float]) -> tuple[float, float]:
    return value if isinstance(value, tuple) else (value, value)
