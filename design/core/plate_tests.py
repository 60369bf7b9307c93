"""A series' values from the results of CSA S347 tests (7.2), with the working."""

from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, PlainValidator, model_validator

from .errors import refusal
from .fields import Section, bounded, number, parsed
from .spec.plates import MoistureFactor, Shear, Species, Tension
from .standards.o86 import RELATIVE_DENSITY
from .standards.tpic2019 import plate_values as tpic
from .units import parse_number

TOOTH_SYMBOLS = ("p_{}", "q_{}", "p′_{}", "q′_{}")
MOISTURE_FACTORS = ("K_mu", "K_ms", "K_mu_sawn", "K_ms_sawn")


def _share(value: object) -> float:
    percent = isinstance(value, str) and value.strip().endswith("%")
    return parse_number(str(value).strip()[:-1]) / 100 if percent else parse_number(value)


Mean = Annotated[float, number(0.2, 12, " MPa")]
Variation = Annotated[float, PlainValidator(bounded(_share, 0.01, 0.4, ""))]
Reduction = Annotated[float, number(0.3, 1)]
Means = Annotated[tuple[Mean, ...], Field(min_length=4, max_length=4)]


class PlateTests(Section):
    """Per plate. Each list is for p, q, p' and q'."""

    species: Species
    R_u: Means
    CV: Annotated[tuple[Variation, ...], Field(min_length=4, max_length=4)]
    R_s: Means
    K_pu: Reduction = 1.0
    K_ps: Reduction = 1.0
    K_mu: MoistureFactor | None = None
    K_ms: MoistureFactor | None = None
    K_mu_sawn: MoistureFactor | None = None
    K_ms_sawn: MoistureFactor | None = None
    t_uL: Tension | None = None
    v_uL: Shear | None = None
    CF: Reduction | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        sawn = self.species in RELATIVE_DENSITY
        for key in MOISTURE_FACTORS:
            if sawn and getattr(self, key) is not None:
                raise refusal(key, f"applies only to composite lumber; for sawn lumber it is {tpic.K_M_SAWN}")
            if not sawn and getattr(self, key) is None:
                raise refusal(key, f"is required for composite lumber; sawn species are {', '.join(RELATIVE_DENSITY)}")
        if (self.t_uL or self.v_uL) and self.CF is None:
            raise refusal("CF", "is required with tension or shear results")
        return self


class Step(NamedTuple):
    symbol: str
    clause: str
    working: list[str]
    value: float
    unit: str


def derive_values(results: object) -> dict[str, Any]:
    """`group`, and `tension` and `shear` if they were tested, as a series holds them; and the `working`."""
    tests = parsed(PlateTests, results)
    # One set of values serves every joint in a composite, so it takes the lower of its two moisture factors.
    K_mu = min(filter(None, (tests.K_mu, tests.K_mu_sawn)), default=tpic.K_M_SAWN)
    K_ms = min(filter(None, (tests.K_ms, tests.K_ms_sawn)), default=tpic.K_M_SAWN)
    ultimate = [_ultimate(*each, tests.K_pu, K_mu) for each in zip(TOOTH_SYMBOLS, tests.R_u, tests.CV, strict=True)]
    slip = [_slip(*each, tests.K_ps, K_ms) for each in zip(TOOTH_SYMBOLS, tests.R_s, strict=True)]
    group = {
        **tests.model_dump(include={"species", "K_mu_sawn", "K_ms_sawn"}, exclude_none=True),
        "ultimate": [step.value for step in ultimate],
        "slip": [step.value for step in slip],
    }
    values, steps = {"group": group}, [*ultimate, *slip]
    for key, symbol, clause, tested in (
        ("tension", "t_p {}", "7.2.3", tests.t_uL),
        ("shear", "v_p {}°", "7.2.4", tests.v_uL),
    ):
        if tested and tests.CF:
            strengths = tested.model_dump(by_alias=True)
            steel = {name: _steel(symbol.format(name), clause, each, tests.CF) for name, each in strengths.items()}
            values[key] = {name: step.value for name, step in steel.items()}
            steps += steel.values()
    return {**values, "working": [step._asdict() for step in steps]}


def _ultimate(symbol: str, R_u: float, CV: float, K_pu: float, K_mu: float) -> Step:
    R_c, B = tpic.R_c(R_u, CV), tpic.B(CV)
    working = [
        f"R_c = min({R_u:g} × (1 − 2.104 × {CV:g}), 0.753 × {R_u:g}) = {R_c:.4f}",
        f"B = min(1.44 − 2.18 × {CV:g}, 1.1) = {B:.4f}",
        f"0.8 R_c B K_pu K_mu = 0.8 × {R_c:.4f} × {B:.4f} × {K_pu:g} × {K_mu:g}",
    ]
    return Step(symbol.format("u"), "7.2.2", working, round(tpic.n_u(R_u, CV, K_pu, K_mu), 3), "MPa")


def _slip(symbol: str, R_s: float, K_ps: float, K_ms: float) -> Step:
    working = [f"(R_s / 1.2) K_ps K_ms = ({R_s:g} / 1.2) × {K_ps:g} × {K_ms:g}"]
    return Step(symbol.format("s"), "7.2.5", working, round(tpic.n_s(R_s, K_ps, K_ms), 3), "MPa")


def _steel(symbol: str, clause: str, strength: float, CF: float) -> Step:
    working = [f"{symbol[0]}_uL CF = {strength:g} × {CF:g}"]
    return Step(symbol, clause, working, round(tpic.steel_value(strength, CF), 1), "N/mm")
