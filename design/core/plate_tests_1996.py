"""A series' values from single CSA S347 test results, by 5.2 of TPIC 1996, with the working."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, model_validator

from .errors import refusal
from .fields import Section, number, one_of, parsed
from .plate_tests import TOOTH_SYMBOLS, Step, derive_values
from .spec.plates import SHEAR_ANGLES, Species
from .standards.o86 import RELATIVE_DENSITY
from .standards.tpic1996 import MARK
from .standards.tpic1996 import plate_values as tpic
from .units import parse_number


def _results(count: int, low: float, high: float, unit: str) -> PlainValidator:
    def read(value: object) -> tuple[float, ...]:
        if isinstance(value, str):
            # A comma parts two results, unless it stands in for the decimal point.
            decimal_comma = "." not in value and re.search(r"[\s;]", value.strip())
            value = re.split(r"(?:,?[\s;])+" if decimal_comma else r"[\s;,]+", value.strip(" \t\r\n,;"))
        if not isinstance(value, list | tuple) or len(value) != count:
            given = f", not {len(value)}" if isinstance(value, list | tuple) else ""
            raise ValueError(f"must be the results of {count} tests{given}")
        found = tuple(map(parse_number, value))
        if not all(low <= each <= high for each in found):
            raise ValueError(f"each result must be from {low:g} to {high:g} {unit}")
        return found

    return PlainValidator(read)


TenTests = Annotated[tuple[float, ...], _results(tpic.TOOTH_TESTS, 0.2, 12, "MPa")]
ThreeTests = Annotated[tuple[float, ...], _results(tpic.STEEL_TESTS, 10, 1000, "N/mm")]
FourWays = Annotated[tuple[TenTests, ...], Field(min_length=4, max_length=4)]
Strength = Annotated[float, number(310, 700, " MPa")]


class TensionTests(Section):
    along: ThreeTests
    across: ThreeTests


class ShearTests(Section):
    at_0: ThreeTests = Field(alias="0")
    at_30: ThreeTests = Field(alias="30")
    at_60: ThreeTests = Field(alias="60")
    at_90: ThreeTests = Field(alias="90")
    at_120: ThreeTests = Field(alias="120")
    at_150: ThreeTests = Field(alias="150")


class PlateTests1996(Section):
    """Per plate. `ultimate` and `slip` are for p, q, p' and q'."""

    standard: Annotated[str, one_of("tpic1996")]
    species: Species
    ultimate: FourWays
    slip: FourWays
    tension: TensionTests | None = None
    shear: ShearTests | None = None
    F_u_tested: Strength | None = None
    F_u: Strength | None = None

    @model_validator(mode="after")
    def _covered(self) -> Self:
        if self.species not in RELATIVE_DENSITY:
            raise refusal("species", f"TPIC 1996 covers only sawn lumber: {', '.join(RELATIVE_DENSITY)}")
        if (self.F_u is None) != (self.F_u_tested is None):
            raise refusal("F_u" if self.F_u is None else "F_u_tested", "is required with the other steel's strength")
        if self.F_u and self.F_u_tested and self.F_u < self.F_u_tested:
            raise refusal("F_u", "5.2 covers only a steel that is stronger than the one tested")
        return self


def derive(results: object) -> dict[str, Any]:
    """By 2019's 7.2, unless the results name their `standard`."""
    return (derive_1996_values if isinstance(results, Mapping) and "standard" in results else derive_values)(results)


def derive_1996_values(results: object) -> dict[str, Any]:
    tests = parsed(PlateTests1996, results)
    ultimate = _teeth("u", tests.ultimate, "mean of the 3 lowest / 1.6", tpic.n_u, 3)
    slip = _teeth("s", tests.slip, "mean of all 10 / 1.4", tpic.n_s, tpic.TOOTH_TESTS)
    group = {"species": tests.species, "ultimate": [s.value for s in ultimate], "slip": [s.value for s in slip]}
    values: dict[str, Any] = {"group": group}
    steps = [*ultimate, *slip]
    ratio = tests.F_u / tests.F_u_tested if tests.F_u and tests.F_u_tested else 1.0
    for key, symbol, names, tested in (
        ("tension", "t_p {}", ("along", "across"), tests.tension),
        ("shear", "v_p {}°", tuple(map(str, SHEAR_ANGLES)), tests.shear),
    ):
        if tested:
            steel = {
                name: _steel(symbol.format(name), each, ratio) for name, (_, each) in zip(names, tested, strict=True)
            }
            values[key] = {name: step.value for name, step in steel.items()}
            steps += steel.values()
    return {"standard": tests.standard, **values, "working": [step._asdict() for step in steps]}


def _lowest(results: Sequence[float], count: int) -> str:
    return ", ".join(f"{each:g}" for each in sorted(results)[:count])


def _teeth(
    kind: str, tests: Sequence[Sequence[float]], words: str, formula: Callable[[Sequence[float]], float], used: int
) -> list[Step]:
    return [
        Step(symbol.format(kind), f"5.2{MARK}", [f"{words}: {_lowest(each, used)}"], round(formula(each), 3), "MPa")
        for symbol, each in zip(TOOTH_SYMBOLS, tests, strict=True)
    ]


def _steel(symbol: str, results: Sequence[float], ratio: float) -> Step:
    working = [f"mean of the 2 lowest: {_lowest(results, 2)}", *[f"× {ratio:.4f} for the stronger steel"] * (ratio > 1)]
    return Step(symbol, f"5.2{MARK}", working, round(tpic.steel_value(results, ratio), 1), "N/mm")
