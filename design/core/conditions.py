"""The modification factors that hold for a whole truss, and whether it may use the modified formula."""

from itertools import pairwise

from .framing.frame import Frame
from .shapes.outline import Outline
from .spec import Spec
from .standards.tpic2019 import loads as tpic_loads
from .standards.tpic2019 import members as tpic
from .standards.tpic2019.loads import LONGEST_CLEAR_SPAN
from .standards.tpic2019.members import Conditions

UNCEILED_BRACING = 3048.0


def brace_spacing(spec: Spec, role: str) -> float | None:
    """Between a chord's lateral restraints; None where sheathing or a rigid ceiling holds it all along."""
    given = spec.top_bracing if role == "top" else spec.bottom_bracing
    if given is None and spec.ceiling != "gypsum":
        return UNCEILED_BRACING
    return given if isinstance(given, float) else None


def flat_share(outline: Outline) -> float:
    runs = zip(pairwise(outline.top), outline.top_slopes, strict=True)
    return sum(right[0] - left[0] for (left, right), slope in runs if tpic_loads.is_flat(slope)) / outline.span


def conditions_of(spec: Spec, frame: Frame, plies: int) -> Conditions:
    # A truss with point loads is a girder, which has no neighbours to share them with.
    repetitive = spec.load_sharing and spec.spacing <= tpic.LOAD_SHARING_SPACING and not spec.point_loads
    return Conditions(
        K_H=tpic.K_H_SHARED if repetitive or plies >= 3 else 1.0,
        K_T=spec.treatment_factor or 1.0,
        K_F=tpic.K_F_FLAT if flat_share(frame.chords.outline) > 0.5 + 1e-9 else 1.0,
        wet=spec.service == "wet",
        green=spec.green_lumber,
    )


def modified_formula_bars(spec: Spec, frame: Frame, plies: int) -> list[str]:
    """The reasons, if any, that 6.5.12.2 cannot be used on this truss."""
    outline = frame.chords.outline
    spans, (left, right) = frame.clear_spans, frame.cantilevers
    bars = {
        "it is not fully triangulated": not frame.is_triangulated,
        "its spacing is over 610 mm": spec.spacing > tpic.LOAD_SHARING_SPACING,
        "it is too long": max(spans) > LONGEST_CLEAR_SPAN or outline.span > 18_300,
        "a cantilever is over a quarter of the span": left > spans[0] / 4 or right > spans[-1] / 4,
        "the roof is flat": flat_share(outline) > 0.5 + 1e-9,
        "it carries point loads": bool(spec.point_loads),
        "it stands alone or has several plies": not spec.load_sharing or plies > 1,
        "it is a bowstring": outline.is_bowstring,
    }
    return [reason for reason, holds in bars.items() if holds]
