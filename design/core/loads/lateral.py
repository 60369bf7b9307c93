"""The wind and earthquake cases: pressures on the truss's edges, and drag."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise, product

from ..framing.frame import Frame
from ..spec import Spec
from ..standards.nbc import wind as nbc
from .area import AreaLoads
from .carried import extent_of, resisted_extent
from .code import importance_of
from .lines import LineLoad, Push
from .patterns import SIDES
from .recipe import Recipe, widened
from .windload import Blow, blows_of
from .workings import Working, n

LOW_HEEL = 300.0  # the eave shields a lower heel than this
WAYS = {1: "to the right", -1: "to the left"}


def wind_recipes(spec: Spec, frame: Frame, loads: AreaLoads) -> Iterator[Recipe]:
    service = 1.0 if loads.code == "farm" else nbc.I_W_SERVICE / nbc.I_W[importance_of(spec)]
    blows = blows_of(spec, frame.chords.outline, loads)
    for blow in blows:
        way = 1 if blow.comes_from == "left" else -1
        yield Recipe(
            kind="W",
            name=f"Wind {blow.name}",
            lines=[*widened(_pressures(frame, loads, blow), loads), *_drag(spec, frame, "wind", way)],
            explain=partial(_explain_wind, spec, frame, loads, blow),
            entered="uplift" if blow.lifts else "wind",
            special="wind",
            pushes=list(_pushes(spec, frame, loads, blow)),
            sideways=way,
            service=service,
        )
    # Whatever given pressures leave out, an entered load still acts each way.
    met = {(1 if blow.comes_from == "left" else -1, "uplift" if blow.lifts else "wind") for blow in blows}
    drags = _acts_sideways(spec, "wind")
    keys = [key for key in ("wind", "uplift") if _acts_upright(spec, key)] or ["wind"] * drags
    for way, key in product(WAYS if drags else [1], keys):
        if (way, key) not in met and (drags or (-way, key) not in met):
            name = f"{'Wind uplift' if key == 'uplift' else 'Wind'}, as entered" + f", {WAYS[way]}" * drags
            lines, special = _drag(spec, frame, "wind", way), "drag" if drags else "wind"
            yield Recipe(
                "W", name, lines, lambda: _explain_drag(spec, "wind"), key, special, sideways=way, service=service
            )


def earthquake_recipes(spec: Spec, frame: Frame) -> Iterator[Recipe]:
    drags, upright = _acts_sideways(spec, "earthquake"), _acts_upright(spec, "earthquake")
    for way, sign in product(WAYS if drags else [1], (1, -1) if upright else [1]):
        name = ", ".join(["Earthquake", *[WAYS[way]] * drags, *["as entered" if sign > 0 else "reversed"] * upright])
        lines, key = _drag(spec, frame, "earthquake", way), "earthquake"
        yield Recipe("E", name, lines, lambda: _explain_drag(spec, "earthquake"), key, key, sideways=way, upright=sign)


def _acts_sideways(spec: Spec, key: str) -> bool:
    entered = (*spec.point_loads, *spec.line_loads)
    pushed = any(load.direction == "right" and getattr(load, key) for load in entered)
    return pushed or any(drag.kind == key for drag in spec.drag_loads)


def _acts_upright(spec: Spec, key: str) -> bool:
    return any(load.direction == "down" and getattr(load, key) for load in (*spec.point_loads, *spec.line_loads))


def _pressures(frame: Frame, loads: AreaLoads, blow: Blow) -> Iterator[LineLoad]:
    """An overhang's or a cantilever's underside takes the pressure on the wall below it, in place of that inside."""
    span = frame.chords.outline.span
    for facet in loads.roof.facets:
        inner = {x for x in (0.0, span, *blow.breaks) if facet.start < x < facet.end}
        for start, end in pairwise(sorted({facet.start, facet.end, *inner})):
            x = (start + end) / 2
            beneath = blow.walls["left"] if x < 0 else blow.walls["right"] if x > span else 0.0
            yield LineLoad("top", start, end, blow.roof(facet, x) - beneath, direction="normal", slope=facet.slope)
    left, right = frame.cantilevers
    for side, start, end in (("left", 0.0, left), ("right", span - right, span)):
        if end - start > 1:
            yield LineLoad("bottom", start, end, -blow.walls[side])


def _pushes(spec: Spec, frame: Frame, loads: AreaLoads, blow: Blow) -> Iterator[Push]:
    ends = zip(SIDES, frame.chords.ends, frame.chords.outline.heel_heights, strict=True)
    for (side, end, height), exposed in zip(ends, spec.loads.exposed_ends or (True, True), strict=True):
        if exposed and (end.detail == "vertical" or (end.detail != "open" and height > LOW_HEEL)):
            yield Push(end.x, blow.walls[side] * loads.width_at(end.x) * height * end.inwards)
    for x, rise in loads.roof.steps:
        yield Push(x, blow.walls["left" if rise > 0 else "right"] * loads.width_at(x) * rise)


def _drag(spec: Spec, frame: Frame, kind: str, way: int) -> list[LineLoad]:
    outline, lines = frame.chords.outline, []
    for drag in (each for each in spec.drag_loads if each.kind == kind):
        for chord, extent, sign in (
            ("top", extent_of(drag, outline), 1),
            ("bottom", resisted_extent(drag, outline), -1),
        ):
            if extent:
                lines.append(
                    LineLoad(chord, *extent, sign * way * drag.force / (extent[1] - extent[0]), direction="right")
                )
    return lines


def _explain_wind(spec: Spec, frame: Frame, loads: AreaLoads, blow: Blow) -> Iterator[Working]:
    yield from blow.explain()
    roof = loads.roof
    ends = zip(
        SIDES, frame.chords.outline.overhang, (roof.facets[0], roof.facets[-1]), (roof.start, roof.end), strict=True
    )
    for side, overhang, facet, x in ends:
        if overhang:
            above, beneath = blow.roof(facet, x), blow.walls[side]
            formula = f"the roof's, less the wall's beneath it = {n(above)} − {n(beneath)}"
            yield Working(f"{side.capitalize()} overhang", formula, above - beneath, "kPa", "")
    yield from _explain_drag(spec, "wind")


def _explain_drag(spec: Spec, kind: str) -> Iterator[Working]:
    for drag in (each for each in spec.drag_loads if each.kind == kind):
        held = "a bearing" if (drag.resisted_from, drag.resisted_to) == (None, None) else "the bottom chord"
        yield Working("Drag load", f"as entered, from the top chord to {held}", drag.force / 1000, "kN", "H.1(6)f")
