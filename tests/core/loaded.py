"""Floors and attics for the tests of loads, and a way to look at a truss without plating it."""

from itertools import pairwise

from design.core.members.scope import advice, errors_of_use
from design.core.search import first_guess
from design.core.spec import parse_spec
from tests.core.trusses import lumber

GIVEN = {"code": "given", "snow": 2.0}
BUILDING = {"length": "20 m", "width": "7 m", "eave_height": "3 m"}
PART_4 = {"code": "part4", "building": BUILDING, "wind": {"q50": 0.5}}


def warren(start, end, panels):
    """Diagonals from the top chord at `start` to the top chord at `end`."""
    tops = [start + (end - start) * n / panels for n in range(panels + 1)]
    return [{"top": top, "bottom": (left + right) / 2} for left, right in pairwise(tops) for top in (left, right)]


def floor(span=4800, depth=300, shape=(), panels=6, **keys):
    shape = {"type": "floor", "span": span, "depth": depth, **dict(shape)}
    return {"shape": shape, "webs": warren(0, span, panels), "lumber": lumber(), "plies": 1, **keys}


def attic(width=3600, bottom="2x10 SPF No.2", loads=(), **keys):
    shape = {"type": "attic", "span": 7200, "pitch": "12/12", "heel": 260, "room": {"width": width, "height": 2400}}
    stock = lumber("2x8 SPF No.2", bottom)
    return {"shape": shape, "webs": [], "lumber": stock, "plies": 1, "loads": GIVEN | dict(loads), **keys}


def tried(truss):
    return first_guess(parse_spec(truss))


def reactions(trial, case):
    """Upward, at each bearing."""
    truss = trial.truss
    index = [each.id for each in truss.cases].index(case)
    return [float(truss.solution.reactions[index, list(nodes), 1].sum()) for nodes in truss.analogue.bearing_nodes]


def weights(trial, kind):
    """The total of each load case of a kind."""
    return [sum(reactions(trial, case.id)) for case in trial.truss.cases if case.kind == kind]


def limit(trial, name, part=None):
    """The worst serviceability check of that name."""
    found = [each for each in trial.deflections.checks if each.rule.name == name and part in (None, each.part)]
    return max(found, key=lambda check: check.ratio, default=None)


def told(trial, clause):
    messages = [*errors_of_use(trial.truss), *trial.errors, *advice(trial.truss)]
    return " ".join(f"{message.level}: {message.text}" for message in messages if message.clause == clause)


def cases_of(trial, special=None, kind=None):
    return [case for case in trial.truss.cases if special in (None, case.special) and kind in (None, case.kind)]


def kPa(case, x, chord="top", width=0.61):
    """The area load at x."""
    return sum(line.at(x) for line in case.lines if line.chord == chord and line.start <= x < line.end) / width


def factors_of(trial, state="uls"):
    return [each.factors for each in getattr(trial.truss, state).combinations]
