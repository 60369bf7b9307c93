"""The finished truss's overall dimensions (G.5.2)."""

from collections.abc import Iterator
from typing import Any

from .findings import Finding
from .limits import Measured, dimension_limit
from .readings import Dimensions, Json


def specified_dimensions(result: Json) -> dict[str, float]:
    outline = result["outline"]
    values = (outline["span"], outline["height"], *outline["heels"], *outline["overhang"])
    return dict(zip(Dimensions.model_fields, values, strict=True))


def judge_dimensions(result: Json, readings: Dimensions) -> Iterator[tuple[dict[str, Any], Finding | None]]:
    for name, specified in specified_dimensions(result).items():
        if (measured := getattr(readings, name)) is None:
            continue
        error, limit, finding = (
            Measured(measured.mm - specified, measured.in_inches),
            dimension_limit(name, specified),
            None,
        )
        if limit.exceeded_by(error):
            way = "over" if error.mm > 0 else "under"
            text = f"The {name.replace('_', ' ')} is {error} {way}; the limit is {limit.like(error)}."
            finding = Finding("fail", "dimension", "G.5.2", text)
        row = {"name": name, "specified": specified, "measured": measured.mm, "limit": limit.like(error).mm}
        yield row | {"verdict": "fail" if finding else "pass"}, finding
