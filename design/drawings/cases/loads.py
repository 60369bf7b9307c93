"""What one load case puts on the truss, in the terms that it is drawn in."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from design.core.geometry import Point, point_at

from ..canvas import Data

NO_FORCE = 2.0
_NO_LOAD, _NO_LENGTH = 1e-6, 0.01
_TOO_SHORT_TO_SHOW, _HANGER = 5.0, 90.0


class Stretch(NamedTuple):
    """A load in N/mm that varies linearly along part of a chord."""

    chord: str
    direction: str  # down, right, or normal (towards the surface)
    start: float
    end: float
    w_start: float
    w_end: float

    def at(self, x: float) -> float:
        return self.w_start + (self.w_end - self.w_start) * (x - self.start) / (self.end - self.start)


class Force(NamedTuple):
    chord: str | None  # None for wind on an end or a step
    direction: str
    x: float
    newtons: float


class Reaction(NamedTuple):
    bearing: Data
    right: float
    up: float


def stretches_of(result: Data, case: Data) -> list[Stretch]:
    """Loads that overlap are added, so that each chord has one outline in each direction."""
    if "shown" in case:
        lines = (line for line in case["shown"]["lines"] if not _is_point(line))
        given = [Stretch(each["chord"], each["direction"], each["from"], each["to"], *each["w"]) for each in lines]
    else:
        given = list(_from_elements(result, case))
    groups: dict[tuple[str, str], list[Stretch]] = {}
    for each in given:
        groups.setdefault((each.chord, each.direction), []).append(each)
    joined = (stretch for group in groups.values() for stretch in _joined(_added(group)))
    return [stretch for stretch in joined if stretch.end - stretch.start > _TOO_SHORT_TO_SHOW]


def forces_of(result: Data, case: Data) -> list[Force]:
    if "shown" in case:
        shown = case["shown"]
        found = [Force(p["chord"], "down", p["at"], p["force"]) for p in shown["points"]]
        found += [
            Force(line["chord"], "right", (line["from"] + line["to"]) / 2, line["w"][0] * (line["to"] - line["from"]))
            for line in filter(_is_point, shown["lines"])
        ]
        found += [Force(None, "right", push["x"], push["force"]) for push in shown["pushes"]]
    else:
        nodes = node_places(result)
        found = [
            Force(_nearer_chord(result, nodes[load["node"]]), "down", nodes[load["node"]][0], -load["fy"])
            for load in case["node_loads"]
        ]
    return [force for force in found if abs(force.newtons) > NO_FORCE]


def reactions_of(result: Data, case: Data) -> list[Reaction]:
    """A continuous bearing's is the total of its supports'."""
    nodes, bearings = node_places(result), result["bearings"]
    own = {bearing["node"]: bearing["id"] for bearing in bearings}
    totals = {bearing["id"]: [0.0, 0.0] for bearing in bearings}
    for each in case["reactions"]:
        x = nodes[each["node"]][0]
        name = (
            own.get(each["node"]) or min(bearings, key=lambda b: max(b["from"] - x, x - b["from"] - b["width"]))["id"]
        )
        totals[name][0] += each["fx"]
        totals[name][1] += each["fy"]
    if thrust := case.get("shown", {}).get("thrust"):
        totals[thrust["bearing"]][0] += thrust["force"]
    return [Reaction(bearing, *totals[bearing["id"]]) for bearing in bearings]


def node_places(result: Data) -> dict[str, Point]:
    return {node["id"]: (node["x"], node["y"]) for node in result["model"]["nodes"]}


def _is_point(line: Data) -> bool:
    """A horizontal point load is modelled as a line load as long as a hanger is wide."""
    return bool(line["direction"] == "right" and line["to"] - line["from"] < _HANGER and len(set(line["w"])) == 1)


def _added(group: list[Stretch]) -> Iterator[Stretch]:
    for start, end in pairwise(sorted({x for each in group for x in (each.start, each.end)})):
        over = [each for each in group if each.start <= start and end <= each.end]
        w_start, w_end = (sum(each.at(x) for each in over) for x in (start, end))
        if end - start > _NO_LENGTH and max(abs(w_start), abs(w_end)) > _NO_LOAD:
            yield group[0]._replace(start=start, end=end, w_start=w_start, w_end=w_end)


def _joined(stretches: Iterable[Stretch]) -> list[Stretch]:
    joined: list[Stretch] = []
    for each in stretches:
        last = joined[-1] if joined and each.start - joined[-1].end < 2 * _NO_LENGTH else None
        if last and all(math.isclose(last.at(x), each.at(x), abs_tol=1e-4) for x in (each.start, each.end)):
            joined[-1] = last._replace(end=each.end, w_end=each.w_end)
        else:
            joined.append(each)
    return joined


def _from_elements(result: Data, case: Data) -> Iterator[Stretch]:
    """A result without `shown` has only vertical loads, which are read back from its elements."""
    nodes, roles = node_places(result), {piece["id"]: piece["role"] for piece in result["pieces"]}
    elements = {element["id"]: element for element in result["model"]["elements"]}
    for load in case["element_loads"]:
        element = elements[load["element"]]
        i, j = nodes[element["i"]], nodes[element["j"]]
        heel_points = {"t": "top", "b": "bottom"}
        chord = roles.get(element["piece"]) or heel_points.get(element["i"][-1]) or heel_points.get(element["j"][-1])
        if chord not in ("top", "bottom", "collar"):
            chord = _nearer_chord(result, ((i[0] + j[0]) / 2, (i[1] + j[1]) / 2))
        on_plan = (j[0] - i[0]) / math.dist(i, j)
        start, end = (i[0] + load[key] * on_plan for key in ("from", "to"))
        yield Stretch(chord, "down", start, end, *(-w / on_plan for w in load["wy"]))


def _nearer_chord(result: Data, at: Point) -> str:
    return min(("bottom", "top"), key=lambda chord: abs(point_at(result["outline"][chord], at[0])[1] - at[1]))
