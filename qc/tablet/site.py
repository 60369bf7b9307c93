"""What a tablet takes to a site: a job's trusses, each with where it is measured and its limits."""

from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from django.db.models import Exists, Max, OuterRef, Q, Sum
from django.utils import timezone

from design.core.version import VERSION
from shop.models import Job, Revision
from shop.models.life import ShipmentLine

from ..rules.readings import Json
from ..rules.site import failure_text, needs
from ..rules.site_limits import CLAUSES
from ..rules.spots import Spot, spots_of

RECENT = timedelta(days=30)
MOST_JOBS = 12


def recent_sites() -> list[dict[str, Any]]:
    """The jobs that shipped last, which every tablet keeps without being asked."""
    jobs = Job.objects.filter(shipments__date__gte=timezone.localdate() - RECENT)
    rows = jobs.annotate(last=Max("shipments")).order_by("-last").values("pk", "name", "address", "last")[:MOST_JOBS]
    return [
        {"id": row["pk"], "name": row["name"], "address": row["address"], "version": f"{VERSION} {row['last']}"}
        for row in rows
    ]


def revisions_on_site(job: Job) -> list[Revision]:
    """Each truss's latest, since a plant may not record its shipments, and any other that has shipped."""
    later = Revision.objects.filter(truss=OuterRef("truss"), number__gt=OuterRef("number"))
    shipped = ShipmentLine.objects.filter(run__revision=OuterRef("pk"))
    revisions = Revision.objects.filter(Q(~Exists(later)) | Q(Exists(shipped)), truss__job=job)
    rows = revisions.select_related("truss").defer("truss__definition")
    return sorted(rows, key=lambda each: (each.truss.order, each.number))


def shipped_count(revision: Revision) -> int:
    return ShipmentLine.objects.filter(run__revision=revision).aggregate(count=Sum("count"))["count"] or 0


def site_truss_pack(result: Json, stations: Iterable[str] = ()) -> dict[str, Any]:
    spots = spots_of(result, stations)
    deepest = max((spot for spot in spots if spot.check == "plumb"), key=lambda spot: round(spot.basis or 0))

    def is_suggested(spot: Spot) -> bool:
        return spot == deepest or spot.part == "bearing" or spot.name in ("top chord", "bottom chord")

    return {
        "plies": result["plies"],
        "spacing": result["input"]["spacing"],
        "pieces": [{"id": piece["id"], "outline": _rounded(piece["outline"])} for piece in result["pieces"]],
        "spots": [
            spot._asdict()
            | {"limit": spot.limit._asdict(), "line": _rounded(spot.line), "suggested": is_suggested(spot)}
            | {"clause": CLAUSES[spot.check], "failure": failure_text(spot)}
            for spot in spots
        ],
        "needs": [{"check": check, "name": name, "finding": unread._asdict()} for check, name, unread in needs(spots)],
    }


def _rounded(points: Iterable[Iterable[float]]) -> list[list[int]]:
    return [[round(each) for each in point] for point in points]
