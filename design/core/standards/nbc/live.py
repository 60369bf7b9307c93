"""Tables 4.1.5.3 and 4.1.5.9. Concentrated loads are in N, on a patch measured in mm."""

from typing import NamedTuple


class Concentrated(NamedTuple):
    force: float
    short: float
    long: float


class Use(NamedTuple):
    name: str
    uniform: float
    concentrated: Concentrated | None = None
    stores: bool = False  # storage, equipment and service rooms: heavier companions, and long-term load
    partitioned: bool = False  # partitions may well be added


_OFFICE = Concentrated(9000, 750, 750)
ROOF = Use("roof", 1.0, Concentrated(1300, 200, 200))
USES = {
    "attic": Use("attic with limited access and no storage", 0.5),
    "attic_with_stair": Use("residential attic with a stair", 1.4),
    "residential": Use("residential", 1.9),
    "classroom": Use("classroom", 2.4, Concentrated(4500, 750, 750)),
    "office": Use("office above the first storey", 2.4, _OFFICE, partitioned=True),
    "office_at_grade": Use("office at grade or in a basement", 4.8, _OFFICE, partitioned=True),
    "assembly": Use("assembly", 4.8),
    "corridor": Use("corridor or exit", 4.8),
    "balcony": Use("exterior balcony", 4.8),
    "retail": Use("retail", 4.8),
    "storage": Use("storage", 4.8, stores=True),
    "equipment": Use("equipment or service room", 3.6, stores=True),
    "factory": Use("factory", 6.0, _OFFICE),
    "garage": Use("garage, vehicles to 4000 kg", 2.4, Concentrated(18_000, 120, 120)),
    "garage_medium": Use("garage, vehicles to 9000 kg", 6.0, Concentrated(36_000, 120, 120)),
    "garage_heavy": Use("garage, vehicles over 9000 kg", 12.0, Concentrated(54_000, 250, 600)),
}
