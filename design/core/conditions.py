"""The modification factors that hold for a whole truss, and whether it may use the modified formula."""

from itertools import pairwise

from .framing.frame import Frame
from .shapes.outline import Outline
from .spec import Spec
from .standards.tpic2019 import loads as tpic_loads
from .standards.tpic2019 import members as tpic
from .standards.tpic2019.members import Conditions

UNCEILED_BRACING = 3048.0
PURLIN_SPACING = 610.0
FARM_SHARING_SPACING = 1220.0  # the note to Table 6.4.4.5
_HALF = 0.5 + 1e-9
_LEVEL = 1e-3


def brace_spacing(spec: Spec, role: str) -> float | None:
    """Between a chord's lateral restraints; None where sheathing or a rigid ceiling holds it all along."""
    given = spec.top_bracing if role == "top" else spec.bottom_bracing
    if given is None and spec.ceiling != "gypsum":
        return UNCEILED_BRACING
    return given if isinstance(given, float) else None


def is_girder(spec: Spec) -> bool:
    """It carries other framing, and has no neighbours to share that with."""
    return bool(spec.point_loads or spec.line_loads)


def stands_alone(spec: Spec) -> bool:
    return is_girder(spec) or not spec.load_sharing


def flat_share(outline: Outline, except_over: tuple[float, float] | None = None) -> float:
    """How much of the top chord slopes less than 1 in 6."""
    start, end = except_over or (0.0, 0.0)
    runs = zip(pairwise(x for x, _ in outline.top), outline.top_slopes, strict=True)
    flat = (run for run, slope in runs if tpic_loads.is_flat(slope))
    return sum(right - left - max(0, min(right, end) - max(left, start)) for left, right in flat) / outline.span


def carries_flat_roof(spec: Spec, outline: Outline) -> bool:
    """6.4.4.7 goes by the building's width, of which a truss's own outline may show only a part."""
    return bool(spec.flat_roof) or flat_share(outline, outline.purlined) > _HALF


def conditions_of(spec: Spec, frame: Frame, plies: int) -> Conditions:
    outline, clear = frame.chords.outline, max(frame.clear_spans)
    widest = FARM_SHARING_SPACING if spec.loads.code == "farm" else tpic.LOAD_SHARING_SPACING
    repetitive = spec.widest_strip <= widest and not stands_alone(spec)
    small_roof = not outline.floor and spec.loads.code in ("part9", "given")  # given loads may be a house's
    return Conditions(
        K_H=tpic.K_H_SHARED if repetitive or plies >= tpic.LOAD_SHARING_PLIES else 1.0,
        K_T=spec.treatment_factor or 1.0,
        K_F=tpic.K_F_FLAT if small_roof and carries_flat_roof(spec, outline) else 1.0,
        wet=spec.service == "wet",
        green=spec.green_lumber,
        long_teeth=spec.series.tooth_length > tpic.LONGEST_SHORT_TOOTH,
        long_span=clear > tpic.LONG_SPAN + 1e-6,
        very_long_span=clear > tpic.VERY_LONG_SPAN + 1e-6,
        modified_formula=not modified_formula_bars(spec, frame, plies),
    )


def modified_formula_bars(spec: Spec, frame: Frame, plies: int) -> list[str]:
    """The reasons, if any, that 6.5.12.2 cannot be used on this truss."""
    outline = frame.chords.outline
    spans, (left, right) = frame.clear_spans, frame.cantilevers
    flat = not outline.floor and (bool(spec.flat_roof) or flat_share(outline) > _HALF)
    # 6.5.12.2(4) excepts a hip's level top, and no other low slope.
    low = any(abs(slope) > _LEVEL and tpic_loads.is_flat(slope) for slope in outline.top_slopes)
    bars = {
        "it is a floor truss": outline.floor,
        "it is an attic frame": outline.room is not None,
        "it is not fully triangulated": not frame.is_triangulated,
        "its spacing is over 610 mm": spec.spacing > tpic.LOAD_SHARING_SPACING,
        "it carries a strip over 610 mm wide": spec.spacing <= tpic.LOAD_SHARING_SPACING < spec.widest_strip,
        "it is too long": max(spans) > tpic.MODIFIED_CLEAR_SPAN or outline.span > tpic.MODIFIED_LENGTH,
        "a cantilever is over a quarter of the span": left > spans[0] / 4 or right > spans[-1] / 4,
        "the roof is flat": flat,
        "part of its top chord slopes under 1 in 6": low and not (flat or outline.floor or outline.is_bowstring),
        "it carries point or line loads": is_girder(spec),
        "it stands alone or has several plies": not spec.load_sharing or plies > 1,
        "it is a bowstring": outline.is_bowstring,
        "its top chord is composite lumber": any(lumber.composite for lumber in frame.chords.top.lumbers),
    }
    return [reason for reason, holds in bars.items() if holds]
