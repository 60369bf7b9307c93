"""One line of the sum behind a load."""

from collections.abc import Callable, Iterable
from typing import NamedTuple


class Working(NamedTuple):
    name: str
    formula: str  # with the numbers put in
    value: float
    unit: str
    clause: str


# Only the truss that is kept is explained, so the search never pays for the text.
Explanation = Callable[[], Iterable[Working]]


def n(value: float) -> str:
    text = f"{value + 0:.4g}".replace("-", "−")
    return f"({text})" if value < 0 else text
