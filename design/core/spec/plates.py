"""A catalogue's plate series, and the values that one of them has in a truss's lumber."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import Annotated, Self

from pydantic import Field, PlainSerializer, PlainValidator, StrictBool, model_validator

from ..catalogue import SAMPLE_PLATE, PlateSeries, ToothValues
from ..errors import quoted, refusal
from ..fields import Section, bounded, length, line, no_repeats, number, one_of, parse_money, text, whole
from ..lumber import Lumber, parse_species, squeezed
from ..standards.o86 import RELATIVE_DENSITY
from ..standards.tpic2019.plate_values import K_M_SAWN
from ..units import INCH, parse_number

MOST_SIZES = 100
SHEAR_ANGLES = (0, 30, 60, 90, 120, 150)
_SIDE = r"(\d+(?:[.,]\d+)?)"
_SIZE = re.compile(rf"{_SIDE} ?[x\u00d7] ?{_SIDE} ?(?:in|\")?")

ToothValue = Annotated[float, number(0.1, 6, " MPa")]
FourValues = Annotated[tuple[ToothValue, ...], Field(min_length=4, max_length=4)]
SteelValue = Annotated[float, number(10, 1000, " N/mm")]
MoistureFactor = Annotated[float, number(0.2, 1)]


def _species(value: object) -> str:
    """A sawn species, or else what should be the name of one of the catalogue's composites."""
    return parse_species(name := line(value, 40)) or name


Species = Annotated[str, PlainValidator(_species)]


class Group(Section):
    """Tooth values p, q, p', q' in one species or composite product."""

    species: Species
    ultimate: FourValues
    slip: FourValues
    # A composite's moisture response where it is joined to sawn lumber (the notes to 7.2.2 and 7.2.5).
    K_mu_sawn: MoistureFactor | None = None
    K_ms_sawn: MoistureFactor | None = None

    @property
    def sawn(self) -> bool:
        return self.species in RELATIVE_DENSITY

    @model_validator(mode="after")
    def _factors_for_composites(self) -> Self:
        for key in ("K_mu_sawn", "K_ms_sawn"):
            if self.sawn and getattr(self, key) is not None:
                raise refusal(key, "applies only to composite lumber")
        return self


class Tension(Section):
    along: SteelValue
    across: SteelValue


class Shear(Section):
    """By the angle to the slots, the lower of the tension and compression modes."""

    at_0: SteelValue = Field(alias="0")
    at_30: SteelValue = Field(alias="30")
    at_60: SteelValue = Field(alias="60")
    at_90: SteelValue = Field(alias="90")
    at_120: SteelValue = Field(alias="120")
    at_150: SteelValue = Field(alias="150")


def parse_size(value: object) -> tuple[float, float]:
    match = isinstance(value, str) and len(value) <= 40 and _SIZE.fullmatch(" ".join(value.lower().split()))
    if not match:
        raise ValueError(f"{quoted(value)} is not a plate size in inches, such as 3x4")
    width, along = (round(parse_number(side), 3) for side in match.groups())
    if not (1 <= width <= 24 and 1 <= along <= 48):
        raise ValueError("must be from 1x1 to 24x48 inches")
    return round(width * INCH, 2), round(along * INCH, 2)


def size_name(size: tuple[float, float]) -> str:
    return "x".join(f"{round(side / INCH, 3):g}" for side in size)


class PlateSize(Section):
    size: Annotated[tuple[float, float], PlainValidator(parse_size), PlainSerializer(size_name)]
    price: Annotated[float, PlainValidator(bounded(parse_money, 0.01, 1000, " dollars"))]


def parse_teeth(value: object) -> float:
    match = isinstance(value, str) and re.fullmatch(r"(.{1,30}?) ?(?:/|per) ?(?:sq\.? ?in|in2|in²)", value.strip())
    density = round(parse_number(match[1]) / INCH**2, 7) if match else parse_number(value)
    if not 0.003 <= density <= 0.04:
        raise ValueError("must be from 0.003 to 0.04 a mm², such as 0.0124 or 8/in2")
    return density


class Series(Section):
    name: Annotated[str, text(40)]
    maker: Annotated[str, text(60)]
    listing: Annotated[str, text(60)] | None = None
    confirmed: StrictBool = False
    standard: Annotated[str, one_of("tpic2019", "tpic1996")] | None = None
    gauge: Annotated[int, whole(12, 22)]
    thickness: Annotated[float, PlainValidator(length(0.7, 3))]
    F_u: Annotated[float, number(310, 700, " MPa")]  # no less than Table 4.2.1's lowest grade
    F_y: Annotated[float, number(230, 600, " MPa")]
    teeth_per_mm2: Annotated[float, PlainValidator(parse_teeth)]
    tooth_length: Annotated[float, PlainValidator(length(5, 25))]
    groups: Annotated[tuple[Group, ...], Field(min_length=1, max_length=24)]
    tension: Tension
    shear: Shear
    sizes: Annotated[tuple[PlateSize, ...], Field(min_length=1, max_length=MOST_SIZES)]

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        no_repeats("groups[{}].species", [group.species for group in self.groups], squeezed)
        no_repeats("sizes[{}].size", [size_name(each.size) for each in self.sizes])
        if self.F_y > self.F_u:
            raise refusal("F_y", "cannot be more than the ultimate strength F_u")
        # Values for a pair of plates, or in lb/in, would let every joint pass.
        solid = round(self.F_u * self.thickness, 6)
        for key, values in (("tension", self.tension), ("shear", self.shear)):
            for name, value in values.model_dump(by_alias=True).items():
                if value > solid:
                    cause = (
                        f"is more than the unpunched steel's {solid:.0f} N/mm; give the value for one plate, in N/mm"
                    )
                    raise refusal(f"{key}.{name}", cause)
        if self.confirmed and squeezed(self.name) == squeezed(SAMPLE_PLATE.name):
            raise refusal("confirmed", "the sample series cannot be confirmed; enter your supplier's as a new series")
        if self.confirmed and not self.listing:
            raise refusal("listing", "is required for a confirmed series (TPIC 4.2.3)")
        return self

    @property
    def has_sample_values(self) -> bool:
        """Whether any whole set of strengths is the sample's, as after editing a copy of it."""
        own, sample = self.values_of(self.groups), SAMPLE_PLATE
        teeth = any(sample.ultimate == group.ultimate or sample.slip == group.slip for group in self.groups)
        return teeth or own.tension == sample.tension or own.shear == sample.shear

    def group_for(self, lumber: Lumber) -> Group | None:
        """A composite's own group, or the densest species that is no denser than the lumber."""
        if lumber.composite:
            return next((group for group in self.groups if squeezed(group.species) == squeezed(lumber.species)), None)
        lighter = (group for group in self.groups if group.sawn and RELATIVE_DENSITY[group.species] <= lumber.density)
        return max(lighter, key=lambda group: RELATIVE_DENSITY[group.species], default=None)

    def values_in(self, lumber: Iterable[Lumber]) -> PlateSeries:
        """Lumber that has no group fails elsewhere; here it takes the least of all."""
        found = {self.group_for(each) for each in set(lumber)}
        groups = tuple(group for group in self.groups if group in found or None in found or not found)
        if groups not in self._resolved:
            self._resolved[groups] = self.values_of(groups)
        return self._resolved[groups]

    @cached_property
    def _resolved(self) -> dict[tuple[Group, ...], PlateSeries]:
        return {}

    def values_of(self, groups: tuple[Group, ...]) -> PlateSeries:
        """The least of each value, with sawn lumber's lowered where a composite responds more to moisture."""
        shear = tuple(zip(SHEAR_ANGLES, dict(self.shear).values(), strict=True))
        as_listed = ("name", "maker", "gauge", "thickness", "confirmed", "F_u", "F_y", "teeth_per_mm2", "tooth_length")
        return PlateSeries(
            **{key: getattr(self, key) for key in as_listed},
            listing=self.listing or "",
            standard=self.standard or SAMPLE_PLATE.standard,
            species=" and ".join(group.species for group in groups),
            ultimate=_least(groups, "ultimate", [group.K_mu_sawn for group in groups]),
            slip=_least(groups, "slip", [group.K_ms_sawn for group in groups]),
            tension=(self.tension.along, self.tension.across),
            shear=(*shear, (180, self.shear.at_0)),
            sizes=tuple(each.size for each in self.sizes),
            prices=tuple(each.price for each in self.sizes),
        )


def _least(groups: tuple[Group, ...], kind: str, moisture: list[float | None]) -> ToothValues:
    share = min([K_M_SAWN, *filter(None, moisture)]) / K_M_SAWN
    rows = [[value * (share if group.sawn else 1) for value in getattr(group, kind)] for group in groups]
    p, q, p_across, q_across = map(min, zip(*rows, strict=True))
    return p, q, p_across, q_across
