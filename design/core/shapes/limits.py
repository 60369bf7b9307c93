"""Limits on one key of a shape that follow from its other keys."""

import math

from ..errors import refusal


def within(value: float, low: float, high: float, field: str) -> float:
    if not low - 1e-6 <= value <= high + 1e-6:
        least, most = math.ceil(low - 1e-6), math.floor(high + 1e-6)
        if least > most:
            raise refusal(field, "does not fit in so small a truss")
        raise refusal(field, f"must be from {least} to {most} mm on this truss, not {value:g} mm")
    return value
