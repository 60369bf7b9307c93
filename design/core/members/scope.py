"""What the standard forbids outright, what this engine cannot check, and what the builder must be told."""

from itertools import pairwise

from ..checks import Check, Message
from ..loads.cases import area_loads
from ..standards.tpic2019 import loads as tpic
from ..standards.tpic2019.joints import cross_grain_bite
from ..truss import Truss
from . import rules

SHORTEST_END_VERTICAL = 51.0
LEAST_DRAINAGE = 1 / 50


def check_stock_lengths(truss: Truss) -> list[Check]:
    stock = truss.spec.stock_length
    return [Check(rules.STOCK_LENGTH, piece.id, None, round(piece.length, 2), stock) for piece in truss.frame.pieces]


def errors_of_use(truss: Truss) -> list[Message]:
    """Faults that no other lumber or webs would mend."""
    spec, errors = truss.spec, []
    if (clear := max(truss.frame.clear_spans)) > tpic.LONGEST_CLEAR_SPAN + 1e-6:
        text = (
            f"Not checked: a clear span of {clear:.0f} mm is past 12200 mm, so Part 4 loads apply, which this version"
        )
        errors.append(("5.2.1.1(2)", f"{text} does not have. Add a bearing, or have the truss designed to Part 4."))
    if spec.treatment == "incised":
        errors.append(("6.4.4.4.1", "Incised lumber may not be used in a truss. Use unincised lumber."))
    if spec.treatment == "fire_retardant" and spec.service == "wet":
        errors.append(("7.1.1(2)", "Not checked: plates in fire-retardant lumber in wet service are outside TPIC."))
    if truss.plies > 1 and spec.point_loads:
        text = (
            "Not checked: the fastening that shares point loads between plies. Have the girder designed by other means."
        )
        errors.append(("6.7.4.2(1)", text))
    return [Message("error", *error) for error in errors]


def errors_of_framing(truss: Truss) -> list[Message]:
    frame, errors = truss.frame, []
    for role, lumber in {piece.role: piece.lumber for piece in frame.pieces}.items():
        if not lumber.no2_or_better and (role != "web" or lumber.d <= 64):
            use = "a 2x3 web" if role == "web" else f"a {role} chord"
            errors.append(("4.1(3)", f"{lumber.name} may not be used for {use}. Use No.2 or better."))
    for end, side in zip(frame.chords.ends, ("left", "right"), strict=True):
        if not end.throat and end.butt_cut < frame.chords.bottom.lumber.depth + SHORTEST_END_VERTICAL:
            text = (
                f"Not checked: the {side} heel is raised past the bottom chord's depth and needs a reinforcing member"
            )
            errors.append(
                ("B.3.3", f"{text}. Lower the heel, deepen the bottom chord or raise it to take an end vertical.")
            )
    for joints in frame.along.values():
        for last, splice in (joints[:2], joints[:-3:-1]):
            if last.kind == "heel" and not splice.station.is_panel_point:
                text = f"{splice.id}: a pinned splice may not be in a heel panel. Move it to a joint or another panel."
                errors.append(("6.7.2.1(2)", text))
    return [Message("error", *error) for error in dict.fromkeys(errors)]


def advice(truss: Truss) -> list[Message]:
    spec, loads, found = truss.spec, area_loads(truss.spec, truss.outline), []
    for role, given, used in (
        ("top", spec.loads.top_dead, max(loads.top_dead)),
        ("bottom", spec.loads.bottom_dead, loads.bottom_dead),
    ):
        if given is not None and given < used:
            text = f"The {role} chord dead load of {given:g} kPa was raised to the minimum, {used:g} kPa"
            where = ", where the slope is low" if role == "top" and min(loads.top_dead) < used else ""
            found.append(Message("warning", "5.3.1", f"{text}{where}."))
    wind = spec.loads.wind
    if wind is None or wind.q50 > tpic.TIE_DOWN_WIND:
        when = "Where q50 is over 0.8 kPa, tie" if wind is None else f"q50 is {wind.q50:g} kPa: tie"
        found.append(Message("note", "5.2.1.1(5)", f"{when} the truss to the wall for a factored uplift of 3 kN."))
    if any(abs(slope) < LEAST_DRAINAGE for slope in truss.outline.top_slopes):
        found.append(Message("warning", "6.6.4", "Part of the top chord is level: the roof above must slope to drain."))
    if any(abs(y1 - y0) > 1 for (_, y0), (_, y1) in pairwise(truss.outline.bottom)):
        text = "The bottom chord slopes: bevel each bearing to it, and let all but the left one slide."
        found.append(Message("warning", "6.1.3", text))
    if spec.service == "wet":
        found.append(Message("warning", "7.3.2.2", "Wet service: ask the plate's maker whether its coating will do."))
    if truss.plies > 1 and not spec.point_loads:
        text = "Load all plies evenly. Nail them together with 76 mm nails in the least rows of Table C.1.1"
        found.append(Message("note", "6.7.4.2(2)", f"{text}, at 305 mm along chords and 150 mm along webs."))
    return found + _hangers(truss)


def _hangers(truss: Truss) -> list[Message]:
    found = []
    for index, load in enumerate(truss.spec.point_loads):
        P = (truss.uls.factors @ [case.points[index] for case in truss.cases]).max()
        if load.chord == "bottom" and (bite := cross_grain_bite(P, truss.choice.bottom)) > 0:
            found.append((load.at, float(bite)))
    if not found:
        return []
    text = f"Fasten the hangers at x = {', '.join(f'{x:.0f}' for x, _ in found)} mm at least"
    return [Message("warning", "7.5.6", f"{text} {max(bite for _, bite in found):.0f} mm up the bottom chord.")]
