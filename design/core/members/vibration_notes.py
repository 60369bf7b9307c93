"""What a floor must have for its vibration check to hold, and what was given but could not be counted."""

from collections.abc import Iterator

from ..checks import Message
from ..truss import Truss
from .vibration import Vibration, check_vibration

CLAUSE = "5.2.2.3"


def vibration_messages(truss: Truss) -> list[Message]:
    """None for a roof."""
    if not (vibration := check_vibration(truss)):
        return []
    flooring = vibration.flooring
    messages = [_needs(vibration), *(Message("warning", CLAUSE, text) for text in _uncounted(vibration))]
    if flooring.by_o86:
        text = "O86's method is written for joists, and TPIC names the CCMC method: the engineer must accept its use."
        messages.append(Message("warning", CLAUSE, text))
    if flooring.topping:
        text = f"The topping's {flooring.topping_weight:.2f} kPa is added to the top chord's dead load."
        messages.append(Message("note", "5.3.2", text))
    return messages


def _needs(vibration: Vibration) -> Message:
    flooring = vibration.flooring
    method = f"Vibration is checked by {flooring.method_name}"
    topping = (
        f"{flooring.topping:g} mm of normal-weight concrete topping" if flooring.topping else "no concrete topping"
    )
    if not vibration.shared:
        return Message("note", CLAUSE, f"{method}, on this truss alone and with {topping}.")
    needs = [f"{_board(flooring.subfloor)} or better, {'glued and nailed' if flooring.glued else 'nailed'}"]
    if vibration.board:
        needs.append(f"{_board(vibration.board)} fixed directly to the bottom chord")
    if rows := vibration.strongbacks:
        strongbacks = f"{rows} row{'s' * (rows > 1)} of continuous {flooring.strongback_size} strongbacks"
        needs.append(f"{strongbacks}, on edge within 305 mm of each midspan and fastened to every truss")
    return Message("warning", CLAUSE, f"{method}. It needs {'; '.join(needs)}; and {topping}.")


def _board(name: str) -> str:
    return name.replace(" ", " mm ")


def _uncounted(vibration: Vibration) -> Iterator[str]:
    flooring = vibration.flooring
    why = None if vibration.shared else "this truss is checked alone"
    why = why or ("the method gives them nothing under a topping" if flooring.topping else None)
    if flooring.strongbacks and not vibration.strongbacks:
        misfit = f"a {flooring.strongback_size} does not fit between the chords"
        yield f"The strongbacks are not counted: {why or misfit}."
    if flooring.ceiling not in (None, "none") and not vibration.ceiling:
        yield f"The ceiling's boards are not counted: {why or 'the truss has no gypsum ceiling fixed directly to it'}."
