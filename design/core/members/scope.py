"""What the standard forbids outright, what this engine cannot check, and what the builder must be told."""

import math
from itertools import pairwise

from ..checks import Check, Message
from ..loads.cases import area_loads
from ..standards.tpic2019 import loads as tpic
from ..standards.tpic2019.joints import cross_grain_bite
from ..standards.tpic2019.members import LOAD_SHARING_SPACING, least_nail_rows
from ..truss import Truss
from . import rules

SHORTEST_END_VERTICAL = 51.0
LONGEST_BOWSTRING = 6000.0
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
    if spec.spacing > LOAD_SHARING_SPACING:
        text = "Not checked: Part 9 snow is for trusses at 610 mm or less (NBC 9.4.2.1). Space them more closely,"
        errors.append(("5.2.1.1(1)", f"{text} or have the truss designed to Part 4."))
    if truss.outline.is_bowstring and truss.outline.span > LONGEST_BOWSTRING:
        errors.append(("5.2.1.1(1)", "Not checked: a bowstring past 6 m takes Part 4 snow (NBC 9.4.2.2)."))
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
        if end.detail == "vertical" and end.butt_cut < frame.chords.bottom.lumber.depth + SHORTEST_END_VERTICAL:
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
    for member in (member for member in truss.analogue.members if len(member.pieces) > 1):
        # A hinge in a strut can buckle far below the load that an effective length of 0.8 would allow.
        if truss.factored.axial[:, member.elements].mean(axis=(1, 2)).min() < -1:
            text = f"Not checked: panel {member.id} is in compression and has a pinned splice in it."
            errors.append(("6.5.3.1", f"{text} Move the splice to a joint."))
    if not frame.is_triangulated and any(case.kind == "L" for case in truss.cases):
        text = "Not checked: a truss with a four-sided bay and live load is an attic frame, which takes Part 4 loads."
        errors.append(("6.7.8.1", f"{text} Add a diagonal to each such bay."))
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
    if not truss.frame.is_triangulated:
        text = "The truss has a four-sided bay, so uneven snow, which Part 9 does not apply, would bend its chords."
        found.append(Message("warning", "6.7.8.1", text))
    if (truss.brace_spacing("top") or 0) > LOAD_SHARING_SPACING:
        text = "The roof load is taken as even along the top chord: put widely spaced purlins near the joints."
        found.append(Message("warning", "6.1.4", text))
    if spec.service == "wet":
        found.append(Message("warning", "7.3.2.2", "Wet service: ask the plate's maker whether its coating will do."))
    if truss.plies > 1 and not spec.point_loads:
        choice = truss.choice
        parts = (("top chord", choice.top, 305), ("bottom chord", choice.bottom, 305), ("webs", choice.web, 150))
        rows = [(name, least_nail_rows(lumber), spacing) for name, lumber, spacing in parts]
        nailing = "; ".join(f"{name}, {n} row{'s' * (n > 1)} at {spacing} mm" for name, n, spacing in rows)
        text = f"Load all plies evenly. Join each to the next with 76 mm common nails: {nailing}."
        found.append(Message("note", "6.7.4.2(2)", text))
    return found + _hangers(truss)


def _hangers(truss: Truss) -> list[Message]:
    """For loads that pull on a chord's outer edge."""
    found = []
    for role, away, way in (("bottom", 1, "up"), ("top", -1, "down")):
        bites = {}
        for index, load in enumerate(truss.spec.point_loads):
            P = (away * truss.uls.factors @ [case.points[index] for case in truss.cases]).max()
            if load.chord == role and (bite := cross_grain_bite(P, truss.frame.chords[role].lumber)) > 0:
                bites[f"{load.at:.0f}"] = math.ceil(bite)
        if bites:
            text = f"Fasten the loads at x = {', '.join(bites)} mm at least {max(bites.values())} mm {way} the"
            found.append(Message("warning", "7.5.6", f"{text} {role} chord."))
    return found
