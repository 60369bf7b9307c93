"""A design's messages: what fails and by how much, what would help, and what the builder must know."""

import math
from collections.abc import Callable

from .checks import UNBOUNDED, Check, Message
from .joints.edition_notes import notes_on_edition, unaccepted_values
from .joints.rules import FIT
from .joints.scarf_notes import notes_on_scarfs
from .members.scope import advice, errors_of_use
from .search.way_out import way_out
from .trial import Trial


def messages_of(trial: Trial) -> list[Message]:
    truss = trial.truss
    unmendable = errors_of_use(truss) + unaccepted_values(truss.spec.edition, truss.spec.series)
    messages = [*unmendable, *trial.errors, *_failures(trial)]
    if not unmendable and not trial.passes and (text := way_out(trial)):
        messages.append(Message("note", "", text))
    for bearing in trial.plating.bearings:
        if (uplift := -bearing.reactions.min()) > 1:
            text = (
                f"{bearing.id} lifts off: tie it down for a factored {math.ceil(round(uplift, 3) / 10) / 100:.2f} kN."
            )
            messages.append(Message("warning", "H.1(10)", text))
    if not trial.plating.series.confirmed:
        messages.append(Message("warning", "4.2.3", "Sample plate values: not for construction"))
    messages += notes_on_scarfs(truss, trial.plating.joints)
    messages += notes_on_edition(truss, trial.plating.joints)
    return messages + trial.notes + advice(truss)


def _failures(trial: Trial) -> list[Message]:
    """One message for each kind of failure on each piece, joint or bearing, the worst first."""
    worst: dict[tuple[str, str], Check] = {}
    for check in sorted((check for check in trial.checks if not check.passes), key=lambda check: -check.ratio):
        worst.setdefault((check.subject, check.rule.name), check)
    return [Message("error", check.rule.clause, _failure(check)) for check in worst.values()]


def _failure(check: Check) -> str:
    rule = check.rule
    where = check.subject.replace("truss", "Truss") + (f" ({check.part})" if check.part else "")
    if not check.computed:
        return f"{where}: {rule.name} could not be computed, so it fails."
    if rule.name == FIT.name:
        by = f"wrong, with {check.demand:.0f} mm² outside the truss or on another plate"
    elif check.ratio >= UNBOUNDED:
        by = "far past its limit"
    else:
        amounts = (
            f"{_amount(check.demand, rule.unit, math.ceil)} against {_amount(check.capacity, rule.unit, math.floor)}"
        )
        by = f"{math.ceil((check.ratio - 1) * 1000) / 10:g}% over ({amounts})"
    return f"{where}: {rule.name} is {by}. {rule.remedy[0].upper()}{rule.remedy[1:]}."


def _amount(value: float, unit: str, rounded: Callable[[float], int]) -> str:
    """Rounded away from the limit, so that a failure never reads as a tie."""
    scale, unit = {"N": (1e3, "kN"), "N·mm": (1e6, "kN·m")}.get(unit, (1, unit))
    return f"{rounded(round(value / scale * 100, 6)) / 100:g} {unit}".strip()
