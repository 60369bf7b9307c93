"""The limits on each heel detail: short cantilevers and sliders (Appendix B), girder heels, and long spans' heels."""

from itertools import pairwise

import numpy as np

from ..analysis.points import MERGE
from ..arrays import Array
from ..checks import Check, Message, Value, governing
from ..conditions import is_girder
from ..framing.ends import End
from ..framing.frame import Joint
from ..geometry import dot, extent, meeting
from ..shapes.outline import ROUNDING
from ..spec import Bearing
from ..standards.tpic2019 import girders
from ..standards.tpic2019 import members as tpic
from ..truss import Truss
from . import rules
from .entered import line_force
from .heel_shear import bearing_at, scarfed_depth

SHORTEST_END_VERTICAL = 51.0
STRIPS = 16  # that a line load is cut into, for its moment
_CANTILEVER_RULES = {"wedge": rules.WEDGED_CANTILEVER, "slider": rules.SLIDER_CANTILEVER}


def check_heels(truss: Truss) -> list[Check]:
    checks, cantilevers = [], []
    for end in (end for end in truss.frame.chords.ends if end.throat):
        heel = truss.frame.along["bottom"][end.side]
        if end.detail == "slider" and not end.full_length:
            checks.append(_slider_length(truss, end, heel))
        if not (held := bearing_at(truss, heel)):
            continue
        _, bearing, reaction = held
        if (inset := end.inset_of(bearing)) > ROUNDING:
            rule, C = _CANTILEVER_RULES.get(end.detail, rules.PLAIN_CANTILEVER), end.longest_cantilever(bearing.width)
            scarfs = {"S_1": end.chord_scarf, "S_2": end.scarf - end.chord_scarf} if end.reinforcement else {}
            checks.append(
                Check(rule, heel.id, None, inset, C, None, (scarfs or {"S": end.scarf}) | {"L_b": bearing.width})
            )
            cantilevers.append(inset)
            checks += _loads_outside(truss, end, heel, bearing)
        face = (bearing.end, bearing.start)[end.side]
        chord, depth = heel.chords[1], scarfed_depth(truss, end, face)
        if end.detail == "girder":
            least = girders.least_scarfed_depth(chord.lumber.d)
            checks.append(Check(rules.GIRDER_HEEL_DEPTH, heel.id, chord.id, least, depth))
            checks.append(_girder_heel_moment(truss, end, heel, face, reaction))
        if truss.conditions.long_span:
            checks.append(Check(rules.LONG_SPAN_HEEL, heel.id, chord.id, tpic.LONG_SPAN_HEEL * chord.lumber.d, depth))
    return checks + ([_short_cantilevers(truss, cantilevers)] if cantilevers else [])


def errors_of_heels(truss: Truss) -> list[Message]:
    errors, chords = [], truss.frame.chords
    for end, side in zip(chords.ends, ("left", "right"), strict=True):
        top, bottom = chords.top.lumbers[end.side], chords.bottom.lumbers[end.side]
        if end.detail == "vertical" and end.butt_cut < bottom.depth + SHORTEST_END_VERTICAL:
            text = f"Not checked: the chords at the {side} end are too close for an end vertical, and no slider fits."
            errors.append(Message("error", "B.3.3", f"{text} Lower the heel, raise it, or deepen the bottom chord."))
        if end.detail == "girder" and (top.composite or bottom.composite):
            text = f"Not checked: the {side} girder heel is in composite lumber, which takes its maker's own procedure."
            errors.append(Message("error", "6.7.4.1.2", f"{text} Raise the heel, or use sawn lumber."))
        if end.detail == "girder" and _bears_inside_top_chord(truss, end):
            text = f"Not checked: the bearing at the {side} girder heel is wholly inside the end of the top chord."
            errors.append(Message("error", "A.2.1(1)(a)", f"{text} Move it out, or raise the heel to a standard one."))
    return errors


def _bears_inside_top_chord(truss: Truss, end: End) -> bool:
    """A.2.1(1)(a) would then move the heel's first point in, and the model's own gives too small a reaction."""
    held = bearing_at(truss, truss.frame.along["bottom"][end.side])
    return held is not None and MERGE <= (_top_chord_point(truss, end) - end.x) * end.inwards <= end.inset_of(held[1])


def _top_chord_point(truss: Truss, end: End) -> float:
    """F.2: the x at which the top chord of a girder heel begins."""
    top, bottom, side = truss.frame.chords.top, truss.frame.chords.bottom, end.side
    return meeting(top.outer[side], top.grains[side], bottom.inner[side], bottom.grains[side])[0]


def _short_cantilevers(truss: Truss, lengths: list[float]) -> Check:
    """B.1(2) and (3)."""
    first, last = truss.frame.bearings[0], truss.frame.bearings[-1]
    between = last.centre - first.centre or first.width
    limits = ((sum(lengths), between / 4), (max(lengths), tpic.LONGEST_SHORT_CANTILEVER))
    return max((Check(rules.SHORT_CANTILEVER, "truss", None, *limit) for limit in limits), key=lambda each: each.ratio)


def _loads_outside(truss: Truss, end: End, heel: Joint, bearing: Bearing) -> list[Check]:
    """The model holds a short cantilever at its tip, or makes a triangle of it, so no carried load bends it."""
    if not is_girder(truss.spec):
        return []
    face, uls = (bearing.start, bearing.end)[end.side], truss.uls
    on_top, hung = (_moment_outside(truss, end, face, role) for role in ("top", "bottom"))
    (top, bottom), depth = (chord.lumber for chord in heel.chords), scarfed_depth(truss, end, face)
    M_top = tpic.M_r(top, truss.conditions, uls.K_D)
    M_bottom = tpic.M_r(bottom, truss.conditions, uls.K_D) * (depth / bottom.d) ** 2
    ways = [(np.abs(on_top + hung), M_bottom)]  # a girder heel's top chord is cut away there
    if end.detail != "girder":
        # The chords share what presses them together. No plate is counted on to share what pulls one off the other.
        ways = [(np.abs(on_top + hung), M_top + M_bottom), (hung, M_bottom), (-on_top, M_top)]
    rule = rules.CANTILEVER_LOADS
    checks = (governing(rule, heel.id, None, uls.ids, M_f, M_r, K_D=uls.K_D, d_scarfed=depth) for M_f, M_r in ways)
    check = max(checks, key=lambda each: each.ratio)
    return [check] if check.demand else []


def _moment_outside(truss: Truss, end: End, face: float, role: str) -> Array:
    """Of the entered loads on one chord about a bearing's face: factored, on one ply, and positive if they act down."""
    points, lines = enumerate(truss.spec.point_loads), enumerate(truss.spec.line_loads)
    loads = [(load.at, [case.points[n] for case in truss.cases]) for n, load in points if load.chord == role]
    strips = np.sort(np.linspace(face, end.x - end.inwards * truss.outline.overhang[end.side], STRIPS + 1))
    for n in (n for n, line in lines if line.chord == role):
        loads += [((start + stop) / 2, line_force(truss, n, start, stop)) for start, stop in pairwise(strips)]
    moments = (np.multiply(force, max(0.0, (face - x) * end.inwards)) for x, force in loads)
    return truss.uls.combined(sum(moments, np.zeros(len(truss.cases)))) / truss.plies


def _slider_length(truss: Truss, end: End, heel: Joint) -> Check:
    """Detail B.2.4.A, note 2, along the top chord's underside."""
    top, slider = truss.frame.chords.top, heel.webs[0]
    up = (top.grains[end.side][0] * end.inwards, top.grains[end.side][1] * end.inwards)
    stations = (joint.station for joint in truss.frame.along["top"][:: end.inwards] if joint is not heel)
    far = next((station.at for station in stations if station.is_panel_point), top.inner[~end.side])
    foot = dot(top.inner[end.side], up)
    return Check(rules.SLIDER_LENGTH, slider.id, None, (dot(far, up) - foot) / 2, extent(slider.outline, up)[1] - foot)


def _girder_heel_moment(truss: Truss, end: End, heel: Joint, face: float, reaction: Array) -> Check:
    """F.4(5). The bottom chord has its full depth at the top chord point, and F.4(4) keeps its taper from governing."""
    arm, chord, K_D = max(0.0, (_top_chord_point(truss, end) - face) * end.inwards), heel.chords[1], truss.uls.K_D
    R_f, M_r = np.abs(reaction), tpic.M_r(chord.lumber, truss.conditions, K_D)
    values: dict[str, Array | Value] = {"R_f": R_f, "a": arm, "f_b": chord.lumber.f_b, "K_D": K_D}
    return governing(rules.GIRDER_HEEL_MOMENT, heel.id, chord.id, truss.uls.ids, R_f * arm, M_r, **values)
