"""The top edge as snow and wind meet it: facets that face left or right, and the plumb steps between them."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..shapes.outline import Outline
from ..spec.site import Building

LEVEL = 1e-6
FLAT = 5.0  # degrees: the wind meets such a roof by halves, whichever way it drains
WHOLE_ROOF = 0.75  # of the building's width


class Facet(NamedTuple):
    start: float
    end: float
    slope: float
    faces: str  # left or right

    @property
    def alpha(self) -> float:
        """Rounded, so that a pitch typed on a limit lies on it."""
        return round(math.degrees(math.atan(abs(self.slope))), 8)


class Step(NamedTuple):
    x: float
    rise: float  # going right


@dataclass(frozen=True)
class Roof:
    facets: tuple[Facet, ...]  # overhangs included
    steps: tuple[Step, ...]
    is_whole: bool  # it spans the building; a jack, or half of a gable, does not

    @property
    def start(self) -> float:
        return self.facets[0].start

    @property
    def end(self) -> float:
        return self.facets[-1].end

    @property
    def steepest(self) -> Facet:
        return max(self.facets, key=lambda facet: abs(facet.slope))

    @property
    def ridges(self) -> list[float]:
        return [a.end for a, b in pairwise(self.facets) if (a.faces, b.faces) == ("left", "right")]

    def facing(self, side: str) -> list[Facet]:
        return [facet for facet in self.facets if facet.faces == side]


def roof_of(outline: Outline, building: Building | None) -> Roof:
    runs: list[Facet] = []
    steps = []
    for ((x0, y0), (x1, y1)), slope in zip(pairwise(outline.top), outline.top_slopes, strict=True):
        if x1 - x0 < 1:
            steps.append(Step((x0 + x1) / 2, y1 - y0))
        else:
            faces = "" if abs(slope) < LEVEL else "left" if slope > 0 else "right"
            runs.append(Facet(runs[-1].end if runs else 0 - outline.overhang[0], x1, slope, faces))
    runs[-1] = runs[-1]._replace(end=outline.span + outline.overhang[1])
    if max(run.alpha for run in runs) <= FLAT:
        facets = [half for run in runs for half in _split(run, outline.span / 2, "left", "right")]
    else:
        facets = [part for index in range(len(runs)) for part in _faced(runs, index)]
    return Roof(tuple(facets), tuple(steps), building is None or outline.span >= WHOLE_ROOF * building.width)


def _faced(runs: list[Facet], index: int) -> list[Facet]:
    """Each half of a level stretch goes with the slope beside it."""
    run = runs[index]
    if run.faces:
        return [run]
    before = next((each.faces for each in runs[index::-1] if each.faces), "")
    after = next((each.faces for each in runs[index:] if each.faces), before)
    before = before or after
    return [run._replace(faces=after)] if before == after else _split(run, (run.start + run.end) / 2, before, after)


def _split(run: Facet, x: float, before: str, after: str) -> list[Facet]:
    halves = run._replace(end=min(run.end, x), faces=before), run._replace(start=max(run.start, x), faces=after)
    return [half for half in halves if half.end > half.start]
