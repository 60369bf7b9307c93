"""One fully chosen truss, framed and analysed: what every check starts from."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .analysis.analogue import Analogue, build_analogue
from .analysis.diagrams import SHARES, Diagrams, diagrams_of
from .analysis.model import Loading
from .analysis.solver import MechanismError, Solution, solve
from .arrays import Array
from .conditions import brace_spacing, conditions_of, modified_formula_bars
from .errors import InputError, refusal
from .framing.assembly import build_frame
from .framing.bearings import bearings_of
from .framing.choice import Choice
from .framing.fitting import chords_of
from .framing.frame import Frame
from .framing.opening import opening_of
from .loads.applied import Applier
from .loads.area import AreaLoads, area_loads
from .loads.cases import LoadCase, load_cases
from .loads.combinations import LimitState
from .loads.us_combinations import limit_states_of
from .shapes.outline import Outline
from .shapes.patterns import pattern_layout
from .spec import Spec
from .standards.edition import PlateFactors, Pressed
from .standards.tpic2019.members import Conditions

__all__ = ["Choice", "Truss", "analyse", "chords_of", "frame_of", "opening_of"]


@dataclass(frozen=True)
class Truss:
    spec: Spec
    choice: Choice
    frame: Frame
    conditions: Conditions
    analogue: Analogue
    loads: AreaLoads
    cases: tuple[LoadCase, ...]
    loadings: tuple[Loading, ...]
    uls: LimitState
    sls: LimitState
    solution: Solution

    @property
    def plies(self) -> int:
        return self.spec.plies or self.choice.plies

    @property
    def outline(self) -> Outline:
        return self.frame.chords.outline

    @property
    def plate_factors(self) -> PlateFactors:
        return self.spec.edition.factors(self.conditions, Pressed.of(vars(self.spec)))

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
    def station_x(self) -> Array:
        """By element and station."""
        xs = np.array([node.at[0] for node in self.analogue.model.nodes])[self.solution.ends]
        return xs[:, :1] * (1 - SHARES) + xs[:, 1:] * SHARES

    @cached_property
    def end_pushes(self) -> Array:
        """The force that each element puts on its nodes: case, element, end, (fx, fy)."""
        along, across = (-self.solution.end_forces[..., axis::3, None] for axis in (0, 1))
        direction = self.solution.directions[:, None, :]
        return along * direction + across * direction[..., ::-1] * (-1, 1)

    def brace_spacing(self, role: str) -> float | None:
        return brace_spacing(self.spec, role)


def frame_of(spec: Spec, choice: Choice) -> Frame:
    chords = chords_of(spec, choice)
    webs, bearings = choice.webs, bearings_of(spec, chords.outline)
    layout = pattern_layout(webs, opening_of(spec, choice, chords)) if isinstance(webs, str) else webs
    frame = build_frame(spec, choice, chords, bearings, layout)
    partial = any(end.detail == "slider" and not end.full_length for end in frame.chords.ends)
    if partial and modified_formula_bars(spec, frame, spec.plies or choice.plies):  # B.1(5)
        left, right = (replace(end, full_length=end.detail == "slider") for end in chords.ends)
        return build_frame(spec, choice, replace(chords, ends=(left, right)), bearings, layout)
    return frame


def analyse(spec: Spec, choice: Choice) -> Truss:
    frame, plies = frame_of(spec, choice), spec.plies or choice.plies
    conditions = conditions_of(spec, frame, plies)
    analogue = build_analogue(frame, spec.point_loads, plies, conditions.E_factor)
    loads = area_loads(spec, frame.chords.outline)
    cases = load_cases(spec, frame, loads)
    loadings = Applier(analogue).loadings(cases)
    try:
        solution = solve(analogue.model, loadings)
    except MechanismError as error:
        raise _mechanism(spec, frame, analogue, error.node) from None
    uls, sls = limit_states_of(spec, cases, loads)
    return Truss(spec, choice, frame, conditions, analogue, loads, cases, loadings, uls, sls, solution)


def _mechanism(spec: Spec, frame: Frame, analogue: Analogue, node: int) -> InputError:
    name, (x, y) = analogue.model.nodes[node]
    cause = f"the truss is a mechanism: joint {name} at x = {x:.0f}, y = {y:.0f} is free to move"
    spliced = any(joint.id == name and joint.kind == "splice" for joint in frame.joints)
    field = "splices" if spliced and (spec.splices.top or spec.splices.bottom) else "webs"
    return refusal(field, f"{cause}; add a web that ties it into a triangle")
