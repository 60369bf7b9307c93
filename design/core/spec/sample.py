"""The catalogue of a truss file that has none, and of a new plant. The prices are only plausible."""

from typing import Any

from ..catalogue import SAMPLE_PLATE
from .plates import size_name

_PRICES = {
    "No.2": {3: 1.2, 4: 1.5, 6: 2.3, 8: 3.15, 10: 4.45, 12: 5.95},
    "1650Fb-1.5E": {4: 1.8, 6: 2.75, 8: 3.8},
    "2100Fb-1.8E": {4: 2.15, 6: 3.3, 8: 4.55},
}
SAMPLE_STOCK: list[dict[str, Any]] = [
    {
        "name": f"2x{nominal} SPF {grade}",
        "lengths": [f"{feet} ft" for feet in range(8, 17 if nominal == 3 else 21, 2)],
        "price": price,
    }
    for grade, prices in _PRICES.items()
    for nominal, price in prices.items()
]
SAMPLE_SERIES: dict[str, Any] = {
    **{
        key: getattr(SAMPLE_PLATE, key)
        for key in ("name", "maker", "gauge", "thickness", "F_u", "F_y", "teeth_per_mm2", "tooth_length")
    },
    "groups": [{"species": SAMPLE_PLATE.species, "ultimate": [*SAMPLE_PLATE.ultimate], "slip": [*SAMPLE_PLATE.slip]}],
    "tension": dict(zip(("along", "across"), SAMPLE_PLATE.tension, strict=True)),
    "shear": {str(angle): value for angle, value in SAMPLE_PLATE.shear[:-1]},
    "sizes": [
        {"size": size_name(size), "price": price}
        for size, price in zip(SAMPLE_PLATE.sizes, SAMPLE_PLATE.prices, strict=True)
    ],
}
