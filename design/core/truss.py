"""One fully chosen truss, framed and analysed: what every check starts from."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from .analysis.analogue import Analogue, build_analogue
from .analysis.diagrams import Diagrams, diagrams_of
from .analysis.model import Loading
from .analysis.solver import MechanismError, Solution, solve
from .arrays import Array
from .errors import refusal
from .framing.chords import Chords, fit_chords
from .framing.frame import Frame, build_frame
from .loads.applied import loading_of
from .loads.cases import LoadCase, load_cases
from .loads.combinations import LimitState, limit_states
from .lumber import Lumber
from .shapes.outline import Outline, bearings_of, outline_of
from .shapes.patterns import Layout, Opening, pattern_layout, posts_layout, zigzag_layout
from .spec import Custom, Spec
from .standards.tpic2019 import loads as tpic_loads
from .standards.tpic2019 import members as tpic
from .standards.tpic2019.members import Conditions

UNCEILED_BRACING = 3048.0


@dataclass(frozen=True)
class Panelled:
    """Webs for any outline, in panels no longer than this."""

    posts: bool
    panel: float


@dataclass(frozen=True)
class Choice:
    """All that a truss file may leave open."""

    webs: str | Panelled | Layout
    top: Lumber
    bottom: Lumber
    web: Lumber
    panel_splices: bool = True


@dataclass(frozen=True)
class Truss:
    spec: Spec
    choice: Choice
    frame: Frame
    conditions: Conditions
    analogue: Analogue
    cases: tuple[LoadCase, ...]
    loadings: tuple[Loading, ...]
    uls: LimitState
    sls: LimitState
    solution: Solution

    @property
    def plies(self) -> int:
        return self.spec.plies or 1

    @property
    def outline(self) -> Outline:
        return self.frame.chords.outline

    @cached_property
    def diagrams(self) -> Diagrams:
        return diagrams_of(self.analogue.model, self.solution)

    @cached_property
    def factored(self) -> Diagrams:
        """For one ply."""
        return self.diagrams.combined(self.uls.factors / self.plies)

    @cached_property
    def service(self) -> Diagrams:
        return self.diagrams.combined(self.sls.factors)

    @cached_property
    def end_pushes(self) -> Array:
        """The force that each element puts on its nodes: case, element, end, (fx, fy)."""
        along, across = (-self.solution.end_forces[..., axis::3, None] for axis in (0, 1))
        direction = self.solution.directions[:, None, :]
        return along * direction + across * direction[..., ::-1] * (-1, 1)

    def brace_spacing(self, role: str) -> float | None:
        """Between a chord's lateral restraints; None where sheathing or a rigid ceiling holds it all along."""
        spec = self.spec
        given = spec.top_bracing if role == "top" else spec.bottom_bracing
        if given is None and spec.ceiling != "gypsum":
            return UNCEILED_BRACING
        return given if isinstance(given, float) else None


def chords_of(spec: Spec, top: Lumber, bottom: Lumber) -> Chords:
    shape = spec.shape
    field = "shape.top" if isinstance(shape, Custom) else "shape.heel" if shape.heel else "shape.pitch"
    return fit_chords(outline_of(shape, top.depth), top, bottom, field)


def opening_of(spec: Spec, chords: Chords) -> Opening:
    outline = chords.outline
    centres = sorted(bearing.centre for bearing in bearings_of(spec, outline.span))
    return Opening(outline.top, outline.bottom, chords.ends[0].reach, chords.ends[1].reach, tuple(centres))


def layout_of(webs: str | Panelled | Layout, opening: Opening) -> Layout:
    if isinstance(webs, Panelled):
        return (posts_layout if webs.posts else zigzag_layout)(opening, webs.panel)
    return pattern_layout(webs, opening) if isinstance(webs, str) else webs


def analyse(spec: Spec, choice: Choice) -> Truss:
    chords = chords_of(spec, choice.top, choice.bottom)
    layout, bearings = layout_of(choice.webs, opening_of(spec, chords)), bearings_of(spec, chords.outline.span)
    frame = build_frame(spec, chords, bearings, layout, choice.web, choice.panel_splices)
    conditions = _conditions(spec, chords.outline)
    analogue = build_analogue(frame, spec.point_loads, spec.plies or 1, conditions.E_factor)
    cases = load_cases(spec, chords.outline, frame.bearings)
    loadings = tuple(loading_of(case, analogue) for case in cases)
    try:
        solution = solve(analogue.model, loadings)
    except MechanismError as error:
        name, (x, y) = analogue.model.nodes[error.node]
        spliced = any(joint.id == name and joint.kind == "splice" for joint in frame.joints)
        field = "splices" if spliced and (spec.splices.top or spec.splices.bottom) else "webs"
        cause = f"the truss is a mechanism: joint {name} at x = {x:.0f}, y = {y:.0f} is free to move"
        raise refusal(field, f"{cause}; add a web that ties it into a triangle") from None
    return Truss(spec, choice, frame, conditions, analogue, cases, loadings, *limit_states(cases), solution)


def flat_share(outline: Outline) -> float:
    runs = zip(pairwise(outline.top), outline.top_slopes, strict=True)
    return sum(right[0] - left[0] for (left, right), slope in runs if tpic_loads.is_flat(slope)) / outline.span


def _conditions(spec: Spec, outline: Outline) -> Conditions:
    # A truss with point loads is a girder, which has no neighbours to share them with.
    repetitive = spec.load_sharing and spec.spacing <= tpic.LOAD_SHARING_SPACING and not spec.point_loads
    return Conditions(
        K_H=tpic.K_H_SHARED if repetitive or (spec.plies or 1) >= 3 else 1.0,
        K_T=spec.treatment_factor or 1.0,
        K_F=tpic.K_F_FLAT if flat_share(outline) > 0.5 + 1e-9 else 1.0,
        wet=spec.service == "wet",
        green=spec.green_lumber,
    )
