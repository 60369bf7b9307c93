"""A lumber name such as `2x4 SPF No.2`, resolved to its section and specified strengths."""

import difflib
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from itertools import product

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
_DRESSED: dict[float, float] = {38: THICKNESS} | {d: dressed for dressed, d in DEPTHS.values()}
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
class Composite:
    """One size of truss grade structural composite lumber, as its maker's evaluation report gives it."""

    thickness: float
    depth: float
    K_Zb: float
    K_Zt: float
    narrow_edge: bool  # plates may be pressed into it, 7.1.1(3)
    maker: str
    listing: str


@dataclass(frozen=True)
class Lumber:
    nominal: int  # of a composite, the next sawn size up
    species: str  # of a composite, the product's name
    grade: str
    f_b: float
    f_v: float
    f_c: float
    f_cp: float
    f_t: float
    E: float
    E_05: float
    flat: bool = False
    composite: Composite | None = None

    def __post_init__(self) -> None:
        # So that a result's `basis.lumber` reads straight back.
        if isinstance(self.composite, dict):
            object.__setattr__(self, "composite", Composite(**self.composite))

    @property
    def name(self) -> str:
        if self.composite:
            return f"{self.b:.0f}x{self.d:.0f} {self.species}"
        size = f"{self.nominal}x2" if self.flat else f"2x{self.nominal}"
        return f"{size} {self.species} {self.grade}"

    def on_flat(self) -> "Lumber":
        return self if self.flat else replace(self, flat=True)

    def on_edge(self) -> "Lumber":
        return replace(self, flat=False) if self.flat else self

    @cached_property
    def wide_face(self) -> float:
        """The row of a table by size, whichever way the lumber lies."""
        return float(DEPTHS[self.nominal][1])

    @cached_property
    def b(self) -> float:
        """Square to the truss."""
        if self.composite:
            return self.composite.depth if self.flat else self.composite.thickness
        return self.wide_face if self.flat else 38.0

    @cached_property
    def d(self) -> float:
        """In the plane of the truss, as the standard rounds it, for section properties."""
        if self.composite:
            return self.composite.thickness if self.flat else self.composite.depth
        return 38.0 if self.flat else self.wide_face

    @cached_property
    def depth(self) -> float:
        """In the plane of the truss, as dressed, for cut geometry."""
        return _DRESSED.get(self.d, self.d)

    @cached_property
    def area(self) -> float:
        return self.b * self.d

    @cached_property
    def inertia(self) -> float:
        return self.b * self.d**3 / 12

    @cached_property
    def machine_graded(self) -> bool:
        return self.grade in o86.MSR or self.grade in o86.MEL

    @cached_property
    def light_framing(self) -> bool:
        return self.grade in o86.LIGHT_FRAMING

    @cached_property
    def no2_or_better(self) -> bool:
        return bool(self.composite) or self.machine_graded or self.grade in ("SS", "No.1", "No.2")

    @cached_property
    def density(self) -> float:
        """0 for a composite, which no sawn species' values may be used for."""
        return 0.0 if self.composite else o86.RELATIVE_DENSITY[self.species]


def squeezed(text: str) -> str:
    """A name without the case and punctuation that people vary."""
    return re.sub(r"[\s./_-]", "", text.lower().replace("#", "no"))


_GRADE_SPELLINGS = (
    {squeezed(grade): grade for grade in GRADES}
    | {squeezed(grade).replace("fb", "f"): grade for grade in o86.MSR}
    | {"no1no2": "No.2", "no3stud": "No.3", "selectstructural": "SS", "selstr": "SS"}
)
_SIZE_SPELLINGS: dict[tuple[float, float], int] = {
    size: nominal for nominal, (_, d) in DEPTHS.items() for size in ((2, nominal), (38, d))
}
_NAME = re.compile(r"(\d+(?:\.\d+)?) ?[xX\u00d7] ?(\d+(?:\.\d+)?)(?: ?mm)?(\D.*)?")


def parse_lumber(value: object, others: Iterable[Lumber] = ()) -> Lumber:
    """`4x2` is a 2x4 on flat. The composites among `others` can be named too."""
    match = isinstance(value, str) and len(value) <= 80 and _NAME.fullmatch(" ".join(value.split()))
    if not match:
        raise ValueError(f"{quoted(value)} is not a size, species and grade, such as 2x4 SPF No.2")
    b, d, kind = float(match[1]), float(match[2]), squeezed(match[3] or "")
    composites = [each.on_edge() for each in others if each.composite]
    if sizes := [each for each in composites if squeezed(each.species) == kind]:
        return _composite(b, d, sizes)
    try:
        return _sawn(b, d, kind, match[0])
    except ValueError:
        if near := difflib.get_close_matches(kind, products := {squeezed(each.species): each for each in composites}):
            raise ValueError(f"unknown lumber {quoted(value)}; did you mean {products[near[0]].name}?") from None
        raise


def parse_species(text: str) -> str | None:
    return next((species for species, spellings in _SPECIES_SPELLINGS.items() if squeezed(text) in spellings), None)


def _composite(b: float, d: float, sizes: list[Lumber]) -> Lumber:
    for lumber in (*sizes, *(each.on_flat() for each in sizes)):
        if f"{b:.0f}x{d:.0f}" == lumber.name.split()[0]:
            return lumber
    known = ", ".join(each.name.split()[0] for each in sizes)
    raise ValueError(f"{sizes[0].species} has no size {b:g}x{d:g}; its sizes, in mm, are {known}")


@lru_cache(maxsize=512)
def _sawn(b: float, d: float, kind: str, text: str) -> Lumber:
    nominal = _SIZE_SPELLINGS.get((min(b, d), max(b, d)))
    if nominal is None:
        raise ValueError(f"unknown size {b:g}x{d:g}; sizes are {', '.join(f'2x{n}' for n in DEPTHS)}")
    rest = re.sub("msr|mel", "", kind)
    for species, spellings in _SPECIES_SPELLINGS.items():
        for spelling in spellings:
            if rest.startswith(spelling) or rest.endswith(spelling):
                lumber = lumber_of(nominal, species, _grade(rest.replace(spelling, "", 1), text))
                return lumber.on_flat() if b > d else lumber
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


@cache
def sawn_names() -> tuple[str, ...]:
    names = []
    for species, nominal, grade in product(_SPECIES_SPELLINGS, DEPTHS, GRADES):
        with suppress(ValueError):  # not every grade is made in every size
            names.append(lumber_of(nominal, species, grade).name)
    return tuple(names)
