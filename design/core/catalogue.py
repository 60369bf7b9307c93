"""Plates and stock lumber as a design uses them. spec/catalogue.py reads them from a truss file."""

from dataclasses import dataclass

from .lumber import Lumber
from .units import INCH

ToothValues = tuple[float, float, float, float]


@dataclass(frozen=True)
class PlateSeries:
    """Listed values for one truss's lumber, all per plate. Tooth values are p, q, p', q' in MPa of net area."""

    name: str
    maker: str
    listing: str
    gauge: int
    thickness: float
    confirmed: bool
    species: str  # the species groups that the tooth values are from
    ultimate: ToothValues
    slip: ToothValues
    tension: tuple[float, float]  # N/mm, along and across the slots
    shear: tuple[tuple[float, float], ...]  # degrees to the slots and N/mm, the lower of the two modes
    F_u: float
    F_y: float
    teeth_per_mm2: float
    tooth_length: float
    sizes: tuple[tuple[float, float], ...]  # mm across and along the slots
    prices: tuple[float, ...]  # dollars for one plate of each size
    standard: str = "tpic2019"  # by which its values were derived from tests

    def price(self, width: float, length: float) -> float:
        return self.prices[self.sizes.index((round(width, 2), round(length, 2)))]


@dataclass(frozen=True)
class Stock:
    lumber: Lumber
    lengths: tuple[float, ...]  # shortest first
    price: float  # dollars a metre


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
_SAMPLE_INCHES = [(width, length) for width, lengths in _SAMPLE_LENGTHS.items() for length in lengths]
SAMPLE_PLATE = PlateSeries(
    name="sample-20",
    maker="Sample (no maker)",
    listing="",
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
    sizes=tuple((round(width * INCH, 2), round(length * INCH, 2)) for width, length in _SAMPLE_INCHES),
    prices=tuple(round(0.024 * width * length, 2) for width, length in _SAMPLE_INCHES),
)
