"""The plates and stock lumber that the engine chooses from."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .lumber import DEPTHS, GRADES, Lumber, lumber_of
from .units import INCH

ToothValues = tuple[float, float, float, float]


@dataclass(frozen=True)
class PlateSeries:
    """Listed values, all per plate. Tooth values are p, q, p', q' in MPa of net area."""

    name: str
    maker: str
    gauge: int
    thickness: float
    confirmed: bool
    species: str
    ultimate: ToothValues
    slip: ToothValues
    tension: tuple[float, float]  # N/mm, along and across the slots
    shear: tuple[tuple[float, float], ...]  # degrees to the slots and N/mm, the lower of the two modes
    F_u: float
    F_y: float
    teeth_per_mm2: float
    tooth_length: float
    sizes: tuple[tuple[float, float], ...]  # mm across and along the slots


@dataclass(frozen=True)
class Stock:
    lumber: Lumber
    cost: float  # a metre, relative to 2x4 SPF No.2


_SAMPLE_LENGTHS = {
    1.5: (3, 4),
    2: (3, 4, 6),
    3: (3, 4, 5, 6, 8, 10, 12),
    4: (4, 5, 6, 7, 8, 10, 12, 14),
    5: (5, 6, 7, 8, 10, 12, 14),
    6: (6, 8, 10, 12, 14, 16),
    7: (8, 10, 14),
    8: (8, 10, 12, 14, 16, 20),
    10: (10, 12, 14, 16, 20),
    12: (12, 14, 16, 20),
}
SAMPLE_PLATE = PlateSeries(
    name="sample-20",
    maker="Sample (no maker)",
    gauge=20,
    thickness=0.912,
    confirmed=False,
    species="SPF",
    ultimate=(1.56, 1.00, 1.46, 1.22),
    slip=(2.05, 1.07, 2.17, 1.98),
    tension=(219, 145),
    shear=((0, 83), (30, 65), (60, 53), (90, 97), (120, 75), (150, 66), (180, 83)),
    F_u=360,
    F_y=255,
    teeth_per_mm2=0.0124,
    tooth_length=9.5,
    sizes=tuple(
        (round(width * INCH, 2), round(length * INCH, 2))
        for width, lengths in _SAMPLE_LENGTHS.items()
        for length in lengths
    ),
)
PLATE_SERIES = {SAMPLE_PLATE.name: SAMPLE_PLATE}

_GRADE_COST = {"No.2": 1.0, "1650Fb-1.5E": 1.2, "2100Fb-1.8E": 1.45}
STOCK = tuple(
    Stock(lumber_of(nominal, "SPF", grade), round(nominal / 4 * cost, 3))
    for nominal in (4, 6, 8, 10)
    for grade, cost in _GRADE_COST.items()
    if nominal <= 8 or grade == "No.2"
)


@cache
def lumber_names() -> tuple[str, ...]:
    """Every lumber that can be named, the stock first."""
    names = [stock.lumber.name for stock in STOCK]
    for species in ("SPF", "DFL", "HF", "Northern"):
        for nominal in DEPTHS:
            for grade in GRADES:
                with suppress(ValueError):
                    names.append(lumber_of(nominal, species, grade).name)
    return tuple(dict.fromkeys(names))


# Read at import, so that it describes the code that is running even after the files are upgraded.
_SOURCES = "".join(source.read_text("utf-8") for source in sorted(Path(__file__).parent.rglob("*.py")))


@cache
def fingerprint() -> str:
    """Changes with any value or formula that a design could use, so that a corrected engine reuses no old result."""
    return hashlib.sha256(_SOURCES.encode()).hexdigest()
