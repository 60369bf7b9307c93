"""The truss file's bracing, fastening and conditions of use."""

from typing import Annotated, Self

from pydantic import PlainValidator, StrictBool, model_validator

from ..errors import refusal
from ..fields import Section, bounded, choose, length, number, one_of
from ..standards.tpic2019.joints import DRY_LUMBER
from ..units import parse_number

WEB_BRACINGS = ("lateral", "t_brace")
NAILS = ("common", "power")
THROUGH_FASTENERS = ("bolts", "screws")


def _bracing(continuous: str) -> PlainValidator:
    def read(value: object) -> str | float:
        if isinstance(value, str) and not any(map(str.isdigit, value)):
            return choose(value, [continuous])
        return length(100, 12_000)(value)

    return PlainValidator(read)


class Fasteners(Section):
    nails: Annotated[str, one_of(*NAILS)] = "common"
    through: Annotated[str, one_of(*THROUGH_FASTENERS)] = "bolts"


class UseKeys(Section):
    ceiling: Annotated[str, one_of("gypsum", "other", "none")] = "gypsum"
    top_bracing: Annotated[str | float, _bracing("sheathing")] = "sheathing"
    bottom_bracing: Annotated[str | float, _bracing("ceiling")] | None = None
    web_bracing: Annotated[str, one_of(*WEB_BRACINGS)] | None = None
    fastening: Fasteners = Fasteners()
    load_sharing: StrictBool = True
    flat_roof: StrictBool | None = None
    service: Annotated[str, one_of("dry", "wet")] = "dry"
    green_lumber: StrictBool = False
    moisture: Annotated[float, number(5, 60, "%")] | None = None
    treatment: Annotated[str, one_of("none", "preservative", "incised", "fire_retardant")] = "none"
    treatment_factor: Annotated[float, PlainValidator(bounded(parse_number, 0.1, 1, ""))] | None = None
    seasoned_after_treatment: StrictBool | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.treatment == "fire_retardant" and self.treatment_factor is None:
            raise refusal("treatment_factor", "is required for fire-retardant lumber: take it from the treater's tests")
        if self.treatment != "fire_retardant" and self.treatment_factor is not None:
            raise refusal("treatment_factor", "applies only to fire-retardant lumber")
        if self.treatment != "fire_retardant" and self.seasoned_after_treatment:
            raise refusal("seasoned_after_treatment", "applies only to fire-retardant lumber")
        if self.moisture is not None and (self.moisture > DRY_LUMBER) != self.green_lumber:
            kind = "is marked as green" if self.green_lumber else "is not marked as green"
            raise refusal("moisture", f"is {self.moisture:g}%, but the lumber {kind}, which means over {DRY_LUMBER:g}%")
        if self.ceiling == "none" and self.bottom_bracing == "ceiling":
            raise refusal("bottom_bracing", "there is no ceiling to brace the chord; give the spacing of its braces")
        return self
