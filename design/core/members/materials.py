"""Which lumber may be used where (4.1, 6.4.4), and what a long span asks of the whole truss (6.7.7)."""

from ..checks import Check, Message
from ..truss import Truss
from . import rules

_AS_CHORDS = {"top": "a top chord", "bottom": "a bottom chord", "collar": "a collar", "slider": "a slider"}


def errors_of_material(truss: Truss) -> list[Message]:
    spec, long_span, errors = truss.spec, truss.conditions.long_span, []
    for role, lumber in {
        (piece.role, piece.lumber.name): (piece.role, piece.lumber) for piece in truss.frame.pieces
    }.values():
        if not lumber.no2_or_better and (role in _AS_CHORDS or lumber.wide_face <= 64):
            use = _AS_CHORDS.get(role, "a 2x3 web")
            errors.append(("4.1(3)", f"{lumber.name} may not be used for {use}. Use No.2 or better."))
        if long_span and lumber.wide_face < 89:
            errors.append(("4.1(2)", f"{lumber.name} may not be used in a span past 24.4 m. Use 2x4 or larger."))
        if lumber.composite and spec.service == "wet":
            errors.append(
                ("6.4.4.3.2", f"Not checked: {lumber.name} has values for dry service only. Use sawn lumber.")
            )
        if lumber.composite and spec.treatment != "none":
            errors.append(("6.4.4.4.3", f"Not checked: {lumber.name} has values only untreated. Use sawn lumber."))
    if long_span and spec.service == "wet":
        errors.append(("6.7.7.1(1)", "A clear span past 24.4 m may be used in dry service only. Add a bearing."))
    if long_span and spec.green_lumber:
        errors.append(("6.7.7.1(2)", "A clear span past 24.4 m may not be made of green lumber. Use dry lumber."))
    return [Message("error", *error) for error in dict.fromkeys(errors)]


def check_long_span(truss: Truss) -> list[Check]:
    return [Check(rules.LONG_SPAN_PLIES, "truss", None, 2, truss.plies)] if truss.conditions.very_long_span else []
