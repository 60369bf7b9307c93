"""The truss file's `us_rules`, and the plant's C_q in its catalogue. docs/us-rules.md is their reference."""

import re
from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import Field, PlainValidator, StrictBool, model_validator

from ..errors import refusal
from ..fields import Section, length, number, one_of, pressure, text
from ..standards import ansi_tpi1
from ..standards.ansi_tpi1 import quality
from ..standards.ansi_tpi1.corrosion import COATINGS
from .loads import LoadKeys
from .quantities import TALLEST, AnyPosition

MOST_JOINTS = 100
_ASKS_FOR_ANSI = re.compile(r"ansi|^\W*tpi[\W_]*1(?!996)", re.IGNORECASE)

QualityFactor = Annotated[float, number(quality.LEAST_C_Q, quality.MOST_C_Q)]


class PlantQuality(Section):
    wide_face: QualityFactor = 1.0
    narrow_face: QualityFactor = 1.0
    by_program: StrictBool = False

    def on(self, narrow: bool) -> float:
        return self.narrow_face if narrow else self.wide_face

    @model_validator(mode="after")
    def _within_the_limits(self) -> Self:
        for key, narrow in (("wide_face", False), ("narrow_face", True)):
            try:
                quality.check_plant_C_q(self.on(narrow), narrow, self.by_program)
            except ValueError as error:
                raise refusal(key, str(error)) from None
        return self


class JointQuality(Section):
    joint: Annotated[str, text(20)] | None = None
    x: AnyPosition | None = None
    y: Annotated[float, PlainValidator(length(-TALLEST, TALLEST))] | None = None
    C_q: QualityFactor

    @model_validator(mode="after")
    def _named_one_way(self) -> Self:
        placed = [each is not None for each in (self.x, self.y)]
        if any(placed) if self.joint else not all(placed):
            raise refusal("joint", "give either the joint's name, such as J3, or both its x and its y")
        return self


class UsRules(Section):
    joints: Annotated[tuple[JointQuality, ...], Field(max_length=MOST_JOINTS)] = ()
    ignore_partitions: StrictBool = False
    attic_live_alone: StrictBool = False
    uplift_dead: StrictBool = False
    least_top_dead: Annotated[float, pressure(20)] | None = None
    least_bottom_dead: Annotated[float, pressure(20)] | None = None
    chase_loading: StrictBool = False
    coating: Annotated[str, one_of(*COATINGS)] | None = None
    pool: StrictBool = False

    @model_validator(mode="after")
    def _least_weights_are_for_uplift(self) -> Self:
        for key in ("least_top_dead", "least_bottom_dead"):
            if getattr(self, key) is not None and not self.uplift_dead:
                raise refusal(key, "is used only where the dead load against uplift is limited (uplift_dead)")
        return self


NO_US_RULES = UsRules()


class UsKeys(LoadKeys):
    us_rules: UsRules | None = None

    @property
    def us(self) -> UsRules:
        return self.us_rules or NO_US_RULES

    @model_validator(mode="before")
    @classmethod
    def _no_design_to_it(cls, data: object) -> object:
        asked = data.get("joint_standard") if isinstance(data, Mapping) else None
        if isinstance(asked, str) and _ASKS_FOR_ANSI.search(asked[:60]):
            cause = f"{ansi_tpi1.WHY_NO_DESIGN}, so it cannot design to it; use 'tpic2019', with us_rules if need be"
            raise refusal("joint_standard", cause)
        return data

    @model_validator(mode="after")
    def _canadian_loads_stay_whole(self) -> Self:
        for key in ("ignore_partitions", "attic_live_alone"):
            if getattr(self.us, key) and not self.loads.given:
                cause = "leaves out load that the Canadian codes apply, so it needs loads as given (the code 'given')"
                raise refusal(f"us_rules.{key}", cause)
        return self
