"""What the standard forbids outright, what this engine cannot check, and what the builder must be told."""

from ..checks import Check, Message
from ..truss import Truss
from . import rules
from .advice import advice
from .part9 import has_open_bay, needs_given_loads, outside_part_9, under_even_snow_only
from .splice_places import errors_of_splices

__all__ = ["advice", "check_stock_lengths", "errors_of_framing", "errors_of_use", "needs_given_loads"]

_GIVE_LOADS = 'To design it, work out the Part 4 snow on the roof and give it: loads.code "given" and loads.snow.'


def check_stock_lengths(truss: Truss) -> list[Check]:
    return [
        Check(rules.STOCK_LENGTH, piece.id, None, round(piece.length, 2), truss.spec.longest(piece.lumber))
        for piece in truss.frame.pieces
    ]


def errors_of_use(truss: Truss) -> list[Message]:
    """Faults that no other lumber or webs would mend."""
    spec = truss.spec
    reasons = outside_part_9(spec, truss.outline, truss.frame.bearings).values()
    errors = [(clause, f"Not checked: {reason}. {_GIVE_LOADS}") for clause, reason in reasons]
    if spec.treatment == "incised":
        errors.append(("6.4.4.4.1", "Incised lumber may not be used in a truss. Use unincised lumber."))
    if spec.treatment == "fire_retardant" and spec.service == "wet":
        errors.append(("7.1.1(2)", "Not checked: plates in fire-retardant lumber in wet service are outside TPIC."))
    return [Message("error", *error) for error in errors]


def errors_of_framing(truss: Truss) -> list[Message]:
    errors = errors_of_splices(truss)
    if under_even_snow_only(truss) and has_open_bay(truss.frame) and any(case.kind == "L" for case in truss.cases):
        text = "Not checked: a truss with a four-sided bay and live load is an attic frame, which takes Part 4 loads."
        errors.append(Message("error", "6.7.8.1", f"{text} Add a diagonal to each such bay. {_GIVE_LOADS}"))
    return errors
