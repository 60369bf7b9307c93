"""What the reviewing engineer and the builder must be told about the loads and the use of a truss."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ..checks import Message
from ..conditions import PURLIN_SPACING
from ..loads.area import AreaLoads, area_loads
from ..spec.shape import Pitched
from ..standards import ccmc
from ..standards.tpic2019 import loads as tpic
from ..truss import Truss
from .hangers import hanger_messages
from .part9 import has_open_bay, under_even_snow_only
from .vibration import Vibration, check_vibration

LEAST_DRAINAGE = 1 / 50
HOUSE_FLOOR = 2.4  # the heaviest live load of NBC 9.4.1.1


def advice(truss: Truss) -> list[Message]:
    loads, vibration = area_loads(truss.spec, truss.outline), check_vibration(truss)
    use = [*_floor(truss, loads), *_flooring(vibration)] if vibration else [*_roof_loads(truss, loads), *_roof(truss)]
    return [*_raised(truss, loads), *use, *_roof_plane(truss), *_supports(truss), *hanger_messages(truss)]


def _raised(truss: Truss, loads: AreaLoads) -> Iterator[Message]:
    typed, floor, room = truss.spec.loads, truss.outline.floor, loads.room
    dead = "5.3.2" if floor else "5.3.1"
    rows = [
        (dead, "top chord dead", typed.top_dead, max(loads.top_dead)),
        (dead, "bottom chord dead", typed.bottom_dead, loads.bottom_dead),
        ("5.2.2.1", "floor live", typed.top_live, loads.top_live),
        ("5.2.1.2(5)", "snow", typed.snow, loads.snow),
    ]
    if room:
        rows += [("5.3.2", "room's dead", typed.room_dead, room.dead)]
        rows += [("5.2.1.2(5)", "room's live", typed.room_live, room.live)]
    elif (typed.room_live, typed.room_dead, typed.room_ceiling_dead) != (None, None, None):
        yield Message("warning", "6.7.8", "The room's loads were not applied: this truss has no room.")
    for clause, name, given, used in rows:
        if given is not None and given < used:
            where = ", where the slope is low" if name == "top chord dead" and min(loads.top_dead) < used else ""
            text = f"The {name} load of {given:g} kPa was raised to the minimum, {used:g} kPa{where}."
            yield Message("warning", clause, text)


def _roof_loads(truss: Truss, loads: AreaLoads) -> Iterator[Message]:
    spec = truss.spec
    if spec.loads.given:
        text = (
            "Loads are as given, with partial or unbalanced snow added. Not derived or applied: importance, wind and "
            "its uplift, drifting or sliding snow, concentrated live loads and earthquake. The building's designer "
            "must allow for them."
        )
        yield Message("warning", "5.2.1.2", text)
        if loads.bottom_live < tpic.ATTIC_LIVE and spec.ceiling != "none":
            text = f"The ceiling's live load of {loads.bottom_live:g} kPa is under Part 4's 0.5 kPa for a roof space."
            yield Message("warning", "5.2.1.2(5)", text)
    if loads.room and loads.room.live < tpic.ROOM_WITH_STAIR:
        text = f"At a live load of {loads.room.live:g} kPa the room may not have a stair, which needs 1.4 kPa."
        yield Message("warning", "5.2.1.2(5)", text)
    if loads.top_live:
        yield Message("warning", "5.2.2.3", "This is a roof with live load on it: it is not checked for vibration.")
    wind = spec.loads.wind
    if not spec.loads.given and (wind is None or wind.q50 is None or wind.q50 > tpic.TIE_DOWN_WIND):
        when = "Where q50 is over 0.8 kPa, tie" if wind is None or wind.q50 is None else f"q50 is {wind.q50:g} kPa: tie"
        yield Message("note", "5.2.1.1(5)", f"{when} the truss to the wall for a factored uplift of 3 kN.")
    if under_even_snow_only(truss) and has_open_bay(truss.frame):
        text = "The truss has a four-sided bay, so uneven snow, which Part 9 does not apply, would bend its chords."
        yield Message("warning", "6.7.8.1", text)


def _roof(truss: Truss) -> Iterator[Message]:
    outline = truss.outline
    start, end = outline.purlined or (0.0, 0.0)
    slopes = zip(pairwise(outline.top), outline.top_slopes, strict=True)
    if any(abs(slope) < LEAST_DRAINAGE and not start < (x0 + x1) / 2 < end for ((x0, _), (x1, _)), slope in slopes):
        yield Message("warning", "6.6.4", "Part of the top chord is level: the roof above must slope to drain.")
    if set(truss.frame.chords.top.steps) - set(truss.frame.chords.top.laps):
        yield Message("warning", "5.2.1.1(1)", "Snow that drifts against the step in the roof is not applied.")
    if outline.purlined:
        spacing = max(truss.brace_spacing("top") or 0, PURLIN_SPACING)
        text = (
            f"Hold the level top chord with purlins at {spacing:.0f} mm or closer, braced diagonally. Fasten any cap "
            "truss or hip framing to them, for uplift and sideways load."
        )
        yield Message("note", "6.7.5.1(2)", text)
    if (truss.brace_spacing("top") or 0) > tpic.WIDEST_SPACING:
        text = "The roof load is taken as even along the top chord: put widely spaced purlins near the joints."
        yield Message("warning", "6.1.4", text)
    if outline.studs:
        text = "The gable's studs are not designed for wind on its face: the building's designer must brace them."
        yield Message("warning", "6.7.5.1", text)


def _roof_plane(truss: Truss) -> Iterator[Message]:
    shape, top = truss.spec.shape, truss.frame.chords.top
    if isinstance(shape, Pitched) and not shape.heel and not truss.spec.lumber.top and top.lumbers[0].d > 89:
        rise = (top.lumbers[0].depth - 88.9) / top.grains[0][0]
        text = f"The chosen top chord lifts the roof {rise:.0f} mm above a 2x4's."
        yield Message("warning", "H.1(2)", f"{text} Give the heel height to keep trusses in one plane.")


def _floor(truss: Truss, loads: AreaLoads) -> Iterator[Message]:
    chords = truss.frame.along["top"]
    panel = max((right.station.at[0] - left.station.at[0] for left, right in pairwise(chords)), default=0.0)
    light_ones = truss.spec.spacing <= tpic.WIDEST_SPACING and not (
        truss.outline.on_flat and panel > tpic.PARTITION_PANEL
    )
    but = " In a house, a non-bearing one of up to 0.88 kN/m may cross the trusses." if light_ones else ""
    yield Message("note", "5.3.2", f"Partitions count only as far as the dead load includes them.{but}")
    if truss.spec.loads.snow:
        yield Message("warning", "5.2.2.2", "The snow was not applied: this is a floor. Design a deck as a flat roof.")
    if truss.spec.loads.given or loads.top_live > HOUSE_FLOOR:
        text = "Loads are as given. Not applied: Part 4's concentrated live load, long-term storage and earthquake."
        yield Message("warning", "5.2.2.2(3)", text)


def _flooring(vibration: Vibration) -> Iterator[Message]:
    method, flooring = f"Vibration is checked by {ccmc.METHOD}", vibration.flooring
    if not vibration.shared:
        yield Message("note", "5.2.2.3", f"{method}, on this truss alone and with no concrete topping.")
        return
    thickness, panel = flooring.subfloor.split()
    needs = [f"{thickness} mm {panel} or better, {'glued and nailed' if flooring.glued else 'nailed'}"]
    needs += ["gypsum fixed directly to the bottom chord"] * vibration.ceiling
    if rows := vibration.strongbacks:
        strongbacks = f"{rows} row{'s' * (rows > 1)} of continuous {flooring.strongback_size} strongbacks"
        needs.append(f"{strongbacks}, on edge within 305 mm of each midspan and fastened to every truss")
    yield Message("warning", "5.2.2.3", f"{method}. It needs {'; '.join(needs)}; and no concrete topping.")


def _supports(truss: Truss) -> Iterator[Message]:
    outline, frame = truss.outline, truss.frame
    if any(abs(y1 - y0) > 1 < x1 - x0 for (x0, y0), (x1, y1) in pairwise(outline.bottom)):
        text = "The bottom chord slopes: fit each bearing to its underside, and let all but the left one slide."
        yield Message("warning", "6.1.3", text)
    for end in (end for end in frame.chords.ends if end.detail == "open"):
        forces = [
            f"the {bearing.chord} chord (R{n}) for {_reaction(truss, nodes):g} kN"
            for n, (bearing, nodes) in enumerate(zip(frame.bearings, truss.analogue.bearing_nodes, strict=True), 1)
            if bearing.start - bearing.width <= end.x <= bearing.end + bearing.width
        ]
        if forces:
            text = f"Connect each chord at the open end, with nails or a hanger: {' and '.join(forces)}, factored."
            yield Message("note", "6.1.3", text)
    if continuous := [f"R{n}" for n, bearing in enumerate(frame.bearings, 1) if bearing.continuous]:
        text = f"{', '.join(continuous)} must hold the chord all along, or at least under every joint."
        yield Message("note", "6.1.3", f"{text} Fasten the truss to it.")
    if truss.spec.service == "wet":
        yield Message("warning", "7.3.2.2", "Wet service: ask the plate's maker whether its coating will do.")


def _reaction(truss: Truss, nodes: tuple[int, ...]) -> float:
    """The greatest either way, in kN and rounded up."""
    factored = truss.uls.combined(truss.solution.reactions[:, list(nodes), 1]).sum(axis=1)
    return math.ceil(abs(factored).max() / 10) / 100
