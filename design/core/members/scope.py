"""What the standard forbids outright, what this engine cannot check, and what the builder must be told."""

from ..checks import Check, Message
from ..errors import Problem
from ..loads.code import outside_part_9
from ..loads.obstacles import obstacles_of
from ..truss import Truss
from . import rules
from .advice import advice
from .part9 import has_open_bay, under_even_snow_only
from .splice_places import errors_of_splices

__all__ = ["advice", "check_stock_lengths", "errors_of_framing", "errors_of_use"]


def check_stock_lengths(truss: Truss) -> list[Check]:
    return [
        Check(rules.STOCK_LENGTH, piece.id, None, round(piece.length, 2), truss.spec.longest(piece.lumber))
        for piece in truss.frame.pieces
    ]


def errors_of_use(truss: Truss) -> list[Message]:
    """Faults that no other lumber or webs would mend."""
    spec = truss.spec
    errors = []
    reasons = list(outside_part_9(spec, truss.outline, truss.frame.bearings).values())
    if reasons and (missing := spec.loads.site_problems()):
        (clause, reason), needs = reasons[0], " ".join(map(_need, missing))
        errors.append((clause, f"Not checked for wind: the truss takes Part 4 loads, since {reason}. {needs}"))
    if spec.loads.given and spec.loads.drifts and not truss.outline.floor:
        errors.append(("5.2.1.2(3)", "Not checked: drifts cannot be derived from given snow. Use the code part4."))
    unknown = truss.loads.engineered and None in (spec.loads.ground_snow, spec.loads.rain)
    for each in obstacles_of(spec, truss.loads.roof) if unknown and not truss.outline.floor else ():
        text = f"Not checked: snow gathers at {each.name}, and its depth needs loads.ground_snow and loads.rain."
        errors.append(("5.2.1.2(3)", text))
    if spec.treatment == "incised":
        errors.append(("6.4.4.4.1", "Incised lumber may not be used in a truss. Use unincised lumber."))
    if spec.treatment == "fire_retardant" and spec.service == "wet":
        errors.append(("7.1.1(2)", "Not checked: plates in fire-retardant lumber in wet service are outside TPIC."))
    return [Message("error", *error) for error in errors]


def errors_of_framing(truss: Truss) -> list[Message]:
    errors = errors_of_splices(truss)
    if under_even_snow_only(truss) and has_open_bay(truss.frame) and any(case.kind == "L" for case in truss.cases):
        text = "Not checked: a truss with a four-sided bay and live load is an attic frame, which takes Part 4 loads."
        errors.append(Message("error", "6.7.8.1", f"{text} Add a diagonal to each such bay, or use the code part4."))
    return errors


def _need(problem: Problem) -> str:
    words = {
        "loads.building": "Give the building's length, width and eave height",
        "loads.wind.q50": "Give the site's wind pressure",
        "loads.building.eave_height": "The building is too tall for the low-building method: give the wind pressures",
    }
    return f"{words[problem.field]} ({problem.field.replace('building.eave_height', 'wind.pressures')})."
