"""The flooring that a floor's vibration depends on."""

from typing import Annotated, Self

from pydantic import PlainValidator, StrictBool, model_validator

from ..errors import refusal
from ..fields import Section, length, one_of, whole
from ..standards import ccmc, o86_floors

METHODS = {"ccmc": ccmc.METHOD, "o86": o86_floors.METHOD}
SUBFLOORS = (*ccmc.SUBFLOORS, *o86_floors.PANELS)
CEILINGS = ("none", *ccmc.CEILINGS)
STRONGBACK_SIZES = tuple(ccmc.STRONGBACK_DEPTHS)
MOST_STRONGBACKS = 2


class Flooring(Section):
    method: Annotated[str, one_of(*METHODS)] | None = None
    subfloor: Annotated[str, one_of(*SUBFLOORS)] = "15.5 plywood"
    glued: StrictBool = False
    topping: Annotated[float, PlainValidator(length(0, 100))] | None = None  # of concrete
    ceiling: Annotated[str, one_of(*CEILINGS)] | None = None
    strongbacks: Annotated[int, whole(0, MOST_STRONGBACKS)] | None = None
    strongback_size: Annotated[str, one_of(*STRONGBACK_SIZES)] = "2x6"

    @model_validator(mode="after")
    def _topping_is_checked(self) -> Self:
        if self.topping and self.topping < 10:
            raise refusal("topping", f"is a thickness of concrete: 0, or from 10 to 100 mm, not {self.topping:g} mm")
        if self.topping and self.method == "ccmc":
            raise refusal("method", "'ccmc' does not cover a concrete topping; use 'o86', or leave the method out")
        return self

    @property
    def by_o86(self) -> bool:
        return self.method == "o86" or bool(self.topping)

    @property
    def method_name(self) -> str:
        return METHODS["o86" if self.by_o86 else "ccmc"]

    @property
    def topping_weight(self) -> float:
        """In kPa, besides the top chord's dead load."""
        return o86_floors.topping_weight(self.topping or 0.0)
