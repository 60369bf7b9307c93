"""Reference values and their conditions of use, as entered."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Annotated, Self

from pydantic import PlainValidator, StrictBool, model_validator

from ..errors import InputError, Problem, quoted
from ..fields import Section, bounded, choose, number, one_of, whole
from ..spec.us_rules import QualityFactor
from ..standards.ansi_tpi1 import adjustments as ansi
from ..standards.ansi_tpi1.quality import NARROW_FACE
from .quantities import fahrenheit, inches, pounds_an_inch, psi

LUMBER, STEEL = ("F_b", "F_t", "F_v", "F_c_perp", "F_c", "E"), ("V_t", "V_s")
PLATE, IN_WOOD = ("V_LR", *STEEL), (*LUMBER, "V_LR")
WIDTHS = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16)

Stress = Annotated[float, PlainValidator(bounded(psi, 20, 10_000, " psi"))]
Steel = Annotated[float, PlainValidator(bounded(pounds_an_inch, 20, 10_000, " lb/in"))]
Inches = Annotated[float, PlainValidator(bounded(inches, 0, 1200, " in"))]
Reduction = Annotated[float, number(0.1, 1)]


class Reference(Section):
    F_b: Stress | None = None
    F_t: Stress | None = None
    F_v: Stress | None = None
    F_c_perp: Stress | None = None
    F_c: Stress | None = None
    E: Annotated[float, PlainValidator(bounded(psi, 300_000, 4_000_000, " psi"))] | None = None
    V_LR: Stress | None = None
    V_t: Steel | None = None
    V_s: Steel | None = None


class Reductions(Section):
    F_b: Reduction | None = None
    F_t: Reduction | None = None
    F_v: Reduction | None = None
    F_c_perp: Reduction | None = None
    F_c: Reduction | None = None
    E: Reduction | None = None
    V_LR: Reduction | None = None

    @property
    def entered(self) -> dict[str, float]:
        return self.model_dump(exclude_none=True)


def _size(value: object) -> tuple[int, int]:
    match = isinstance(value, str) and re.fullmatch(r"\s*([234]) ?[x×] ?(\d\d?)\s*", value[:20].lower())
    if not match or int(match[2]) not in WIDTHS or int(match[2]) < int(match[1]):
        raise ValueError(f"{quoted(value)} is not a nominal size from 2x2 to 4x16, thickness first")
    return int(match[1]), int(match[2])


def _loads(value: object) -> tuple[str, ...]:
    loads = value if isinstance(value, list | tuple) else [value]
    if not 0 < len(loads) <= len(ansi.DURATIONS):
        raise ValueError(f"must name from 1 to {len(ansi.DURATIONS)} kinds of load")
    return tuple(choose(load, ansi.DURATIONS) for load in loads)


class Given(Section):
    reference: Reference = Reference()
    size: Annotated[tuple[int, int], PlainValidator(_size)] = (2, 4)
    loads: Annotated[tuple[str, ...], PlainValidator(_loads)] = ("normal",)
    C_D: Annotated[float, number(0.5, 2)] | None = None
    member: Annotated[str, one_of("chord", "girder", "web")] = "chord"
    trusses: Annotated[int, whole(1, 9999)] = 1
    spacing: Inches | None = None
    sheathing: Annotated[float, PlainValidator(bounded(inches, 0, 3, " in"))] = 0.0
    joined: StrictBool = False
    flat_use: StrictBool = False
    C_fu: Annotated[float, number(1, 1.2)] | None = None
    buckling_length: Inches | None = None
    grading: Annotated[str, one_of(*ansi.K_BY_GRADING)] = "visual"
    moisture: Annotated[str, one_of("dry", "green", "green_until_sheathed", "wet")] = "dry"
    temperature: Annotated[float, PlainValidator(bounded(fahrenheit, -100, ansi.HOTTEST, " °F"))] | None = None
    shear_basis: Annotated[str, one_of("D245-99", "D245-88")] = "D245-99"
    split: Inches | None = None
    shake: Inches | None = None
    treatment: Annotated[str, one_of("none", "preservative", "incised", "fire_retardant")] = "none"
    C_i: Reductions = Reductions()
    C_tr: Reductions = Reductions()
    plated_face: Annotated[str, one_of("wide", "narrow")] = "wide"
    C_q: QualityFactor | None = None

    def values(self, names: Iterable[str]) -> dict[str, float]:
        return {name: value for name in names if (value := getattr(self.reference, name)) is not None}

    @property
    def wet(self) -> bool:
        return self.moisture == "wet"

    @property
    def narrow_face(self) -> bool:
        """Whether the plate is in a face of 2 in or less."""
        return ansi.dressed(self.size[self.plated_face == "wide"]) <= NARROW_FACE

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if problems := [*self._lacking(), *self._treatment_problems()]:
            raise InputError(*problems)
        return self

    def _lacking(self) -> Iterator[Problem]:
        if not self.values((*LUMBER, *PLATE)):
            yield Problem("reference.F_b", "enter this or any other reference value")
        if self.C_D and (most := ansi.C_D(self.loads)) < self.C_D:
            yield Problem("C_D", f"may only lower this load's factor, {most:g} (6.4.1.1)")
        if self.member == "chord" and self.trusses >= 3 and self.spacing is None:
            yield Problem("spacing", "is required for three or more trusses; 0 if they touch")
        from_elsewhere = self.flat_use and self.size[0] > 2
        if from_elsewhere and self.C_fu is None:
            yield Problem("C_fu", "is required: Table 6.4-1 is for lumber 2 in thick alone, so take it from the NDS")
        if self.C_fu and not from_elsewhere:
            yield Problem("C_fu", "is entered only for lumber over 2 in thick that bends about its weak axis")
        if (self.split is None) != (self.shake is None):
            yield Problem("split" if self.split is None else "shake", "is required too; 0 if there is none")

    def _treatment_problems(self) -> Iterator[Problem]:
        if self.treatment == "fire_retardant" and self.moisture.startswith("green"):
            yield Problem("moisture", "cannot be green: fire-retardant lumber must be redried to 19% (6.4.9.1.1)")
        kinds: Mapping[str, tuple[bool, str, str]] = {
            "C_i": (self.treatment == "incised", "incised", "the NDS, or for a plate its maker"),
            "C_tr": (self.treatment != "none", "treated", "the treater; 1 if the reference value allows for it"),
        }
        for key, (applies, lumber, source) in kinds.items():
            entered = getattr(self, key).entered
            for name in self.values(IN_WOOD) if applies else ():
                if name not in entered:
                    yield Problem(f"{key}.{name}", f"is required for {lumber} lumber: take it from {source}")
            for name in () if applies else entered:
                yield Problem(f"{key}.{name}", f"applies only to {lumber} lumber")
