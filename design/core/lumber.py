"""A lumber name such as `2x4 SPF No.2`, resolved to its section and specified strengths."""

import difflib
import re
from dataclasses import dataclass, replace
from functools import lru_cache

from .errors import quoted
from .standards import o86

THICKNESS = 38.1
# Nominal depth in inches: dressed depth for cutting, and the standard's depth for section properties.
DEPTHS = {
    3: (63.5, 64),
    4: (88.9, 89),
    5: (114.3, 114),
    6: (139.7, 140),
    8: (184.15, 184),
    10: (234.95, 235),
    12: (285.75, 286),
}
_SPECIES_SPELLINGS = {
    "SPF": ("sprucepinefir", "spf"),
    "DFL": ("douglasfirlarch", "dfirlarch", "dfirl", "dfir", "dfl", "df"),
    "HF": ("hemfir", "hf"),
    "Northern": ("northernspecies", "northern"),
}
_VISUAL_ROWS = {
    "SS": "SS",
    "No.1": "No.1/No.2",
    "No.2": "No.1/No.2",
    "No.3": "No.3/Stud",
    "Stud": "No.3/Stud",
    "Construction": "Construction",
    "Standard": "Standard",
}
GRADES = (*_VISUAL_ROWS, *o86.MSR, *o86.MEL)


@dataclass(frozen=True)
class Lumber:
    nominal: int
    species: str
    grade: str
    f_b: float
    f_v: float
    f_c: float
    f_cp: float
    f_t: float
    E: float
    E_05: float
    flat: bool = False
    composite: None = None

    @property
    def name(self) -> str:
        size = f"{self.nominal}x2" if self.flat else f"2x{self.nominal}"
        return f"{size} {self.species} {self.grade}"

    def on_flat(self) -> "Lumber":
        return replace(self, flat=True)

    @property
    def wide_face(self) -> float:
        return float(DEPTHS[self.nominal][1])

    @property
    def b(self) -> float:
        """Square to the truss."""
        return self.wide_face if self.flat else 38.0

    @property
    def depth(self) -> float:
        """As dressed, for cut geometry."""
        return THICKNESS if self.flat else DEPTHS[self.nominal][0]

    @property
    def d(self) -> float:
        """As the standard rounds it, for section properties."""
        return 38.0 if self.flat else self.wide_face

    @property
    def area(self) -> float:
        return self.b * self.d

    @property
    def inertia(self) -> float:
        return self.b * self.d**3 / 12

    @property
    def machine_graded(self) -> bool:
        return self.grade not in _VISUAL_ROWS

    @property
    def light_framing(self) -> bool:
        return self.grade in o86.LIGHT_FRAMING

    @property
    def no2_or_better(self) -> bool:
        return self.machine_graded or self.grade in ("SS", "No.1", "No.2")

    @property
    def density(self) -> float:
        return o86.RELATIVE_DENSITY[self.species]


def _squeezed(text: str) -> str:
    return re.sub(r"[\s./_-]", "", text.lower().replace("#", "no"))


_GRADE_SPELLINGS = (
    {_squeezed(grade): grade for grade in GRADES}
    | {_squeezed(grade).replace("fb", "f"): grade for grade in o86.MSR}
    | {"no1no2": "No.2", "no3stud": "No.3", "selectstructural": "SS", "selstr": "SS"}
)
_SIZE_SPELLINGS = {(2, nominal): nominal for nominal in DEPTHS} | {(38, d): n for n, (_, d) in DEPTHS.items()}


def parse_lumber(value: object) -> Lumber:
    if not isinstance(value, str) or len(value) > 80:
        raise ValueError(f"{quoted(value)} is not a size, species and grade, such as 2x4 SPF No.2")
    return _parsed(value)


@lru_cache(maxsize=512)
def _parsed(text: str) -> Lumber:
    match = re.fullmatch(r"(\d+) ?[xX\u00d7] ?(\d+)(?: ?mm)?(\D.*)?", " ".join(text.split()))
    if not match:
        raise ValueError(f"{quoted(text)} is not a size, species and grade, such as 2x4 SPF No.2")
    nominal = _SIZE_SPELLINGS.get((int(match[1]), int(match[2])))
    if nominal is None:
        raise ValueError(f"unknown size {match[1]}x{match[2]}; sizes are {', '.join(f'2x{n}' for n in DEPTHS)}")
    rest = re.sub("msr|mel", "", _squeezed(match[3] or ""))
    for species, spellings in _SPECIES_SPELLINGS.items():
        for spelling in spellings:
            if rest.startswith(spelling) or rest.endswith(spelling):
                return lumber_of(nominal, species, _grade(rest.replace(spelling, "", 1), text))
    raise ValueError(f"{quoted(text)} names no known species; use SPF, D.Fir-L, Hem-Fir or Northern")


def _grade(spelling: str, text: str) -> str:
    if spelling in _GRADE_SPELLINGS:
        return _GRADE_SPELLINGS[spelling]
    nearest = difflib.get_close_matches(spelling, _GRADE_SPELLINGS, n=1, cutoff=0.75)
    hint = f"did you mean {_GRADE_SPELLINGS[nearest[0]]}?" if nearest else "try No.2, SS or 1650Fb-1.5E"
    raise ValueError(f"unknown grade in {quoted(text)}; {hint}")


def lumber_of(nominal: int, species: str, grade: str) -> Lumber:
    d = DEPTHS[nominal][1]
    if grade in _VISUAL_ROWS:
        if grade in o86.LIGHT_FRAMING and d > 89:
            raise ValueError(f"{grade} grade is made only up to 2x4")
        return Lumber(nominal, species, grade, *o86.VISUAL[species, _VISUAL_ROWS[grade]])
    if grade in o86.MSR:
        f_b, E, f_t, f_t_deep, f_c, f_cp = o86.MSR[grade]
        if d > 184:
            if f_t_deep is None:
                raise ValueError(f"{grade} has no tension value deeper than 2x8")
            f_t = f_t_deep
        E_05 = 0.82 * E
    else:
        f_b, E, f_t, f_c, f_cp = o86.MEL[grade]
        E_05 = 0.75 * E
    _, f_v, _, visual_f_cp, *_ = o86.VISUAL[species, "SS"]
    if not (species == "SPF" or (species == "HF" and E >= 10300)):
        f_cp = visual_f_cp
    return Lumber(nominal, species, grade, f_b, f_v, f_c, f_cp, f_t, E, E_05)
