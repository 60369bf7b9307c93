"""Each place where a truss hangs, with the factored load for choosing its hanger."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Q

from design.models import State
from design.reactions import bearings_at

from ..models import Job, Truss
from ..models.hangings import Hanging


@dataclass(frozen=True)
class Connection:
    """One bearing of a truss on one chord of a girder, at one or more places. Forces are factored, in N, for one."""

    truss: Truss
    girder: Truss
    bearing: str  # the truss's end
    chord: str  # the girder's
    hangings: tuple[Hanging, ...]
    # None until the truss passes.
    down: float | None
    uplift: float | None
    horizontal: float | None

    @property
    def places(self) -> list[float]:
        return [hanging.at for hanging in self.hangings]

    @property
    def seat(self) -> float | None:
        """The width of bearing that the truss is designed on there, in mm."""
        widths = [each["width"] for each in _bearings(self.truss, self.bearing) if "width" in each]
        return max(widths, default=None)

    @property
    def count(self) -> int:
        """The hangers needed, over all the girders of this mark."""
        return len(self.hangings) * self.girder.quantity


def connections_of(job: Job, truss: Truss | None = None) -> list[Connection]:
    """By girder and then along it, in two queries. With a truss, only what it carries and where it hangs."""
    hangings = Hanging.objects.filter(girder__job=job)
    groups: dict[tuple[int, int, str, str], list[Hanging]] = {}
    for each in hangings.filter(Q(truss=truss) | Q(girder=truss)) if truss else hangings:
        groups.setdefault((each.truss_id, each.girder_id, each.bearing, each.chord), []).append(each)
    trusses = job.trusses.with_designs().defer("design__input").in_bulk({pk for key in groups for pk in key[:2]})
    found = [
        Connection(
            trusses[pk], trusses[girder], end, chord or bearing["chord"], tuple(group), *_loads(trusses[pk], bearing)
        )
        for (pk, girder, end, chord), group in groups.items()
        if pk in trusses and girder in trusses
        for bearing in _bearings(trusses[pk], end)
    ]
    return sorted(found, key=lambda each: (each.girder.order, each.places[0], each.truss.order))


def _bearings(truss: Truss, end: str) -> list[dict[str, Any]]:
    geometry = truss.design.geometry
    return bearings_at(geometry["bearings"], end) if geometry else [{"chord": "bottom"}]


def _loads(truss: Truss, bearing: dict[str, Any]) -> tuple[float | None, float | None, float | None]:
    if truss.design.state != State.PASS:
        return None, None, None
    return max(bearing["reaction"], 0.0), bearing["uplift"], bearing.get("horizontal", 0.0)
