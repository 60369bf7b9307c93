"""When a truss's reactions do not say all that its girder must be designed for.

They reach it as plain numbers, which it then takes at its own code, importance and duration.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from .core.loads.area import AreaLoads, area_loads
from .core.loads.code import importance_of
from .core.shapes.outline import outline_of
from .core.spec import Spec, parse_spec
from .core.standards.nbc.live import USES, Use
from .core.standards.nbc.snow import I_S

TrussFile = Mapping[str, Any]
_CODES = {"part4": "Part 4", "part2": "Part 2", "farm": "the farm code"}


class _Basis(NamedTuple):
    spec: Spec
    loads: AreaLoads

    @property
    def importance(self) -> float:
        return I_S[importance_of(self.spec)]

    @property
    def occupancy(self) -> tuple[str | None, float | None]:
        return self.spec.loads.occupancy, self.spec.loads.sustained


def mismatches(girder: TrussFile, carried: Mapping[str, TrussFile]) -> list[str]:
    """Why the girder, whose file holds the hung loads, would be under-designed for these marks. Raises InputError."""
    own = _basis(girder)
    marks: dict[str, list[str]] = {}
    for mark, truss_file in carried.items():
        other = _basis(truss_file)
        for cause in (*_lighter_weather(own, other), *_harder_use(own, other)):
            marks.setdefault(cause, []).append(mark)
    return [f"It carries {', '.join(each)}, {cause}." for cause, each in marks.items()]


def _basis(truss_file: TrussFile) -> _Basis:
    spec = parse_spec(truss_file)
    depth = 38.1 if spec.shape.lumber_on_flat else 88.9  # which changes none of the loads
    return _Basis(spec, area_loads(spec, outline_of(spec.shape, depth, depth)))


def _lighter_weather(girder: _Basis, truss: _Basis) -> Iterator[str]:
    if not (girder.loads.engineered and girder.loads.snowfall and truss.loads.snowfall):
        return
    if truss.loads.code == "part9":
        code = _CODES[girder.loads.code]
        yield (
            f"with Part 9's lighter snow and no wind, but is itself under {code}. "
            f"Choose {code} as the building code of the job, or of what it carries"
        )
    elif truss.loads.engineered and truss.importance < girder.importance:
        yield "with the snow and wind of a lower importance than its own. Give them one importance"


def _harder_use(girder: _Basis, truss: _Basis) -> Iterator[str]:
    use, named = truss.loads.use, USES.get(girder.spec.loads.occupancy or "")
    # A plain roof takes its job's occupancy only by what it carries, and hands on no more of it than that.
    if girder.occupancy == truss.occupancy and truss.loads.snowfall and not truss.loads.room:
        return
    if use and (_concentrated(use) > _concentrated(named) or (use.stores and not (named and named.stores))):
        yield f"with a harder occupancy than its own: {use.name}. Give the girder that occupancy"
    elif truss.loads.sustained > girder.loads.sustained:
        share = f"{truss.loads.sustained:g}"
        yield f"with live load that stays longer than its own. Give the girder a long-term share of {share}"


def _concentrated(use: Use | None) -> float:
    return use.concentrated.force if use and use.concentrated else 0.0
