"""The bounded quantities that several parts of the truss file share."""

from typing import Annotated

from pydantic import PlainValidator

from ..fields import force, length

SHORTEST_SPAN, LONGEST_SPAN, TALLEST, LONGEST_OVERHANG = 300, 40_000, 12_000, 3000

Position = Annotated[float, PlainValidator(length(0, LONGEST_SPAN))]
AnyPosition = Annotated[float, PlainValidator(length(-LONGEST_OVERHANG, LONGEST_SPAN + LONGEST_OVERHANG))]
Force = Annotated[float, force(500_000)]
