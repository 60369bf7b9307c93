"""What was raised, assumed or left out in the loads."""

from collections.abc import Iterator
from dataclasses import replace

from ..checks import Message
from ..conditions import flat_share
from ..loads.area import topping_of
from ..loads.code import outside_part_9
from ..loads.dead import is_neglected, may_neglect_walls
from ..loads.drifts import heaps_at
from ..loads.obstacles import entered_obstacles, why_snow_stays
from ..loads.snowfall import exposure_factor, why_sheltered
from ..standards.nbc.snow import C_W, gamma
from ..standards.tpic2019 import loads as tpic
from ..truss import Truss
from .part9 import has_open_bay, under_even_snow_only

HOUSE_FLOOR = 2.4  # the heaviest live load of NBC 9.4.1.1
FARM_FACTORS = (
    "The 1995 farm code's lower factors are unconfirmed, so confirmed and more severe ones are used: an importance of "
    "1.0, 1-in-50 snow and wind, 1.5 on snow and on wind, 0.85 on dead load that resists them, and no cap on rain."
)


def load_advice(truss: Truss) -> Iterator[Message]:
    yield from _code(truss)
    yield from _raised(truss)
    yield from _use(truss)
    if not truss.outline.floor:
        yield from _snow(truss)
        yield from _wind(truss)


def _code(truss: Truss) -> Iterator[Message]:
    spec, loads = truss.spec, truss.loads
    if reasons := list(outside_part_9(spec, truss.outline, truss.frame.bearings).values()):
        why = " and ".join(reason for _, reason in reasons)
        yield Message("note", reasons[0][0], f"The truss has moved from Part 9 to Part 4 loads, since {why}.")
    if loads.code == "farm":
        yield Message("warning", "5.2.1.4", FARM_FACTORS)
    if loads.code == "given" and not truss.outline.floor:
        text = (
            "Loads are as given, with partial or unbalanced snow added. Not derived: importance, wind and its uplift, "
            "drifting or sliding snow, concentrated roof loads and earthquake. The building's designer must allow "
            "for them."
        )
        yield Message("warning", "5.2.1.2", text)


def _raised(truss: Truss) -> Iterator[Message]:
    typed, loads, floor = truss.spec.loads, truss.loads, truss.outline.floor
    dead, room, top_dead = "5.3.2" if floor else "5.3.1", loads.room, max(loads.top_dead) - topping_of(truss.spec)
    rows = [
        (dead, "top chord dead", typed.top_dead, top_dead),
        (dead, "bottom chord dead", typed.bottom_dead, loads.bottom_dead),
        (
            "5.2.2.2(1)" if loads.use else "5.2.2.1",
            "floor live" if floor else "deck's live",
            typed.top_live,
            loads.top_live,
        ),
        ("5.2.1.2(5)", "ceiling's live", typed.bottom_live, loads.bottom_live),
        ("5.2.1.2(5)", "snow", typed.snow, loads.snow),
        ("5.2.1.2(5)", "authority's snow", typed.authority_snow, min(loads.snow, tpic.LEAST_SNOW)),
        ("5.3.2(3)", "partition", typed.partitions, loads.partitions),
    ]
    if room:
        rows += [("5.3.2", "room's dead", typed.room_dead, room.dead)]
        rows += [("5.2.1.2(5)", "room's live", typed.room_live, room.live)]
    elif (typed.room_live, typed.room_dead, typed.room_ceiling_dead) != (None, None, None):
        yield Message("warning", "6.7.8", "The room's loads were not applied: this truss has no room.")
    for clause, name, given, used in rows:
        if given is not None and given < used - 1e-9:
            where = ", where the slope is low" if name == "top chord dead" and min(loads.top_dead) < used else ""
            text = f"The {name} load of {given:g} kPa was raised to the minimum, {used:g} kPa{where}."
            yield Message("warning", clause, text)
    if any(case.special == "typed" for case in truss.cases):
        yield Message("note", dead, "Against wind, only the dead load as typed (Dt) is counted on to hold it down.")


def _use(truss: Truss) -> Iterator[Message]:
    spec, loads = truss.spec, truss.loads
    if neglected := [wall for wall in spec.walls if is_neglected(wall, spec, truss.frame, loads)]:
        places = ", ".join(f"{wall.at:.0f}" for wall in neglected)
        yield Message("note", "5.3.2(4)", f"The light partition at x = {places} is neglected, as a house's may be.")
    if truss.outline.floor:
        yield from _floor(truss)
        return
    if loads.code == "given" and loads.bottom_live < tpic.ATTIC_LIVE and spec.ceiling != "none":
        text = f"The ceiling's live load of {loads.bottom_live:g} kPa is under Part 4's 0.5 kPa for a roof space."
        yield Message("warning", "5.2.1.2(5)", text)
    if loads.room and loads.room.live < tpic.ROOM_WITH_STAIR:
        text = f"At a live load of {loads.room.live:g} kPa the room may not have a stair, which needs 1.4 kPa."
        yield Message("warning", "5.2.1.2(5)", text)
    if spec.loads.occupancy and not (truss.outline.room or loads.top_live):
        level = "warning" if flat_share(truss.outline, truss.outline.purlined) > 0.5 else "note"
        text = "The occupancy's even load is not put on this roof. If it is a deck, give its top chord a live load."
        yield Message(level, "5.2.1.2(2)", text)
    if loads.top_live:
        yield Message("warning", "5.2.2.3", "This is a roof with live load on it: it is not checked for vibration.")


def _floor(truss: Truss) -> Iterator[Message]:
    spec, loads = truss.spec, truss.loads
    if not loads.partitions:
        light_ones = may_neglect_walls(spec, truss.frame, loads)
        but = " In a house, a non-bearing one of up to 0.88 kN/m may cross the trusses." if light_ones else ""
        others = "Other partitions" if spec.walls else "Partitions"
        yield Message("note", "5.3.2", f"{others} count only as far as the dead load includes them.{but}")
    if spec.loads.snow:
        yield Message("warning", "5.2.2.2", "The snow was not applied: this is a floor. Design a deck as a flat roof.")
    if not loads.use and (loads.code != "part9" or loads.top_live > HOUSE_FLOOR):
        text = "No occupancy is given, so the floor is taken as a home's: no concentrated load and no storage factors."
        yield Message("warning", "5.2.2.2(3)", text)


def _snow(truss: Truss) -> Iterator[Message]:
    spec, loads, snow = truss.spec, truss.loads, truss.loads.snowfall
    assert snow
    exposed = replace(snow, C_w=exposure_factor(spec))
    if snow.engineered and snow.stated is None and exposed.C_w < 1:
        if snow.C_w < 1:
            text = f"C_w of {snow.C_w:g} needs open terrain all round for the building's life, and nothing on the roof."
            north = " TPIC allows no less north of the treeline." * (C_W[spec.loads.exposure or ""] < snow.C_w)
            yield Message("warning", "5.2.1.2(1)(a)", text + north)
        elif why := why_sheltered(spec, loads.roof, exposed):
            yield Message("note", "5.2.1.2(1)(a)", f"The snow is not reduced for exposure, since {why}.")
    if snow.engineered and spec.loads.slippery and (why := why_snow_stays(spec, loads.roof)):
        yield Message("note", "5.2.1.2(1)(c)", f"The snow is not reduced for a slippery roof, since {why}.")
    for each in entered_obstacles(spec, loads.roof) if snow.code != "given" else ():
        if not snow.engineered and each.drift.kind == "projection" and flat_share(truss.outline) > 0.5:
            D_o = 10 * max((each.drift.height or 0) / 1000 - 0.8 * snow.S_s / gamma(snow.S_s), 0)
            text = f"No snow is added at {each.name}. If other projections are within {D_o:.1f} m, use the code part4."
            yield Message("warning", "5.2.1.1(1)", f"{text} (NBC 9.4.2.1)")
        elif not heaps_at(each, spec, loads):
            why = "it is too small or too far away" if snow.engineered else "Part 9 asks for none there"
            clause = "5.2.1.2(3)" if snow.engineered else "5.2.1.1(1)(b)"
            yield Message("note", clause, f"No snow is added at {each.name}: {why}.")
        if snow.engineered and each.drift.kind == "step" and each.drift.pitch is None and not each.drift.retained:
            text = (
                f"The roof above {each.name} is taken as flat, so no snow slides off it. If it slopes, give its pitch."
            )
            yield Message("warning", "5.2.1.2(3)", text)
    stepped = set(truss.frame.chords.top.steps) - set(truss.frame.chords.top.laps)
    if stepped and not snow.engineered and not any(case.special == "drift" for case in truss.cases):
        yield Message("warning", "5.2.1.1(1)", "Snow that drifts against the step in the roof is not applied.")
    if under_even_snow_only(truss) and has_open_bay(truss.frame):
        text = "The truss has a four-sided bay, so uneven snow, which Part 9 does not apply, would bend its chords."
        yield Message("warning", "6.7.8.1", text)


def _wind(truss: Truss) -> Iterator[Message]:
    wind = truss.spec.loads.wind
    q50 = wind.q50 if wind else None
    if truss.spec.loads.code == "part9" and (q50 is None or q50 > tpic.TIE_DOWN_WIND):
        when = "Where q50 is over 0.8 kPa, tie" if q50 is None else f"q50 is {q50:g} kPa: tie"
        yield Message("note", "5.2.1.1(5)", f"{when} the truss to the wall for a factored uplift of 3 kN.")
    if wind and wind.pressures:
        text = "Wind pressures are as given, and no others are applied: they must cover the wind from every side."
        yield Message("warning", "5.2.1.2(6)", text)
