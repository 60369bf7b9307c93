"""What the home pages and job lists show. Each function makes a fixed number of queries."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.db import models
from django.db.models import Count, F, OuterRef, Q, QuerySet, Subquery, Sum
from django.db.models.functions import Coalesce, Greatest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from design.models import PENDING, TROUBLED

from ..models import AuditEntry, Hold, Job, Run, Shift, Table, Truss, User
from ..models.life import CLOSED, Stage
from ..models.reviews import Outcome, Review

OPEN = [stage for stage in Stage if stage not in CLOSED]
ON_THE_FLOOR = (Stage.RELEASED, Stage.PRODUCTION)
BY_DUE = (F("due").asc(nulls_last=True), "pk")
DAYS_AHEAD = 7
SHOWN = 10


class Flag(models.TextChoices):
    LATE = "late", _("Late")
    FAILING = "failing", _("Failing")
    ON_HOLD = "on_hold", _("On hold")
    DUE_SOON = "due_soon", _("Due within a week")


@dataclass
class Standing:
    """A job and how its trusses stand."""

    job: Job
    marks: int = 0
    trusses: int = 0
    pending: int = 0
    troubled: int = 0
    on_hold: bool = False
    sent_back: bool = False


@dataclass(frozen=True)
class Column:
    stage: Stage
    count: int
    jobs: list[Standing]


@dataclass(frozen=True)
class Day:
    date: datetime.date
    trusses: int
    over: bool


@dataclass(frozen=True)
class Load:
    """Trusses still to build on one table. With no table, those of released jobs that have not been given one."""

    table: Table | None
    capacity: int | None
    built_today: int
    behind: int
    days: list[Day]
    later: int
    undated: int
    total: int


@dataclass(frozen=True)
class Board:
    flags: dict[str, int]
    shipped_on_hold: list[Job]
    stages: list[Column]
    tables: list[Load]


@dataclass(frozen=True)
class Desk:
    failing_count: int
    failing: list[Truss]
    stages: list[Column]
    recent: list[Standing]


def flagged(flag: str) -> Q:
    """A hold matters at any stage, since its trusses may have left. The rest are of open jobs."""
    today = timezone.localdate()
    if flag == Flag.ON_HOLD:
        return Q(pk__in=_holds().values("run__revision__truss__job"))
    conditions: dict[str, Q] = {
        Flag.LATE: Q(due__lt=today),
        Flag.DUE_SOON: Q(due__range=(today, today + datetime.timedelta(DAYS_AHEAD - 1))),
        Flag.FAILING: Q(pk__in=Truss.objects.filter(design__state__in=TROUBLED).values("job")),
    }
    return Q(stage__in=OPEN) & conditions[flag]


def listed_jobs() -> QuerySet[Job]:
    return Job.objects.select_related("customer").defer("loads")


def standings(jobs: Iterable[Job]) -> list[Standing]:
    """Counted for these jobs alone, so that a list does not slow down as the plant's history grows."""
    by_id = {job.pk: job for job in jobs}
    ids = list(by_id)
    tallies: QuerySet[Truss, Any] = Truss.objects.filter(job__in=ids).order_by().values("job")
    counts = {
        "marks": Count("pk"),
        "trusses": Sum("quantity"),
        "pending": Count("pk", filter=Q(design__state__in=PENDING)),
        "troubled": Count("pk", filter=Q(design__state__in=TROUBLED)),
    }
    counted = {tally.pop("job"): tally for tally in tallies.annotate(**counts)}
    held = set(_holds().values_list("run__revision__truss__job", flat=True))
    last_review = dict(Review.objects.filter(job__in=ids).order_by("number").values_list("job", "outcome"))
    return [
        Standing(
            job,
            **counted.get(pk, {}),
            on_hold=pk in held,
            sent_back=last_review.get(pk) == Outcome.RETURNED and not job.is_closed,
        )
        for pk, job in by_id.items()
    ]


def board() -> Board:
    shipped = _holds().filter(run__shipment_lines__isnull=False).values("run__revision__truss__job")
    return Board(
        flags={flag: Job.objects.filter(flagged(flag)).count() for flag in Flag},
        shipped_on_hold=list(listed_jobs().filter(pk__in=shipped)),
        stages=_columns(OPEN),
        tables=table_loads(),
    )


def desk(designer: User) -> Desk:
    failing = Truss.objects.filter(job__stage__in=OPEN, design__state__in=TROUBLED)
    first = list(failing.order_by(F("job__due").asc(nulls_last=True), "job", "pk").values_list("pk", flat=True)[:SHOWN])
    shown = Truss.objects.with_designs().select_related("job").defer("design__input", "design__geometry").in_bulk(first)
    touched = AuditEntry.objects.filter(actor=designer, job__isnull=False).values_list("job", flat=True)[:500]
    recent = list(dict.fromkeys(touched))[:5]
    return Desk(
        failing_count=failing.count(),
        failing=[shown[pk] for pk in first if pk in shown],
        stages=_columns([Stage.QUOTE, Stage.DESIGN, Stage.REVIEW]),
        recent=standings(sorted(listed_jobs().filter(pk__in=recent), key=lambda job: recent.index(job.pk))),
    )


def table_loads() -> list[Load]:
    today, shifts = timezone.localdate(), Shift.objects.filter(is_active=True).count()
    dates = [today + datetime.timedelta(ahead) for ahead in range(DAYS_AHEAD)]
    built = dict(Run.objects.filter(date=today).order_by().values_list("table").annotate(Sum("count")))
    to_build = _to_build()

    def load(table: Table | None) -> Load:
        planned, done = (to_build[table.pk], built.get(table.pk, 0)) if table else (to_build[None], 0)
        capacity = table.capacity * shifts if table and table.capacity else None
        # What has been built today has used up some of today.
        used = {day: planned[day] + (done if day == today else 0) for day in dates}
        return Load(
            table,
            capacity,
            built_today=done,
            behind=sum(count for day, count in planned.items() if day and day < today),
            days=[Day(day, planned[day], bool(planned[day] and capacity and used[day] > capacity)) for day in dates],
            later=sum(count for day, count in planned.items() if day and day > dates[-1]),
            undated=planned[None],
            total=planned.total(),
        )

    loads = [load(table) for table in (*Table.objects.all(), None)]
    return [each for each in loads if each.total or each.built_today or (each.table and each.table.is_active)]


def _to_build() -> dict[int | None, Counter[datetime.date | None]]:
    """By table and day. As on the floor, spares count for no other mark, nor an old design unless it has left."""
    jobs = Job.objects.filter(Q(stage__in=ON_THE_FLOOR) | Q(stage__in=OPEN, table__isnull=False))
    runs = Run.objects.filter(revision__truss=OuterRef("pk"))
    built = _sum(runs.filter(revision__design=OuterRef("design")), "count")
    built += _sum(runs.exclude(revision__design=OuterRef("design")), "shipment_lines__count")
    left = Sum(Greatest(F("quantity") - built, 0), output_field=models.IntegerField())
    rows = Truss.objects.filter(job__in=jobs).order_by().values_list("job__table", "job__build_on").annotate(left=left)
    to_build: dict[int | None, Counter[datetime.date | None]] = defaultdict(Counter)
    for table, day, count in rows:
        to_build[table][day] = count
    return to_build


def _sum(runs: QuerySet[Run], field: str) -> Any:
    return Coalesce(Subquery(runs.order_by().values("revision__truss").annotate(sum=Sum(field)).values("sum")), 0)


def _columns(stages: list[Stage]) -> list[Column]:
    counts = dict(Job.objects.filter(stage__in=stages).order_by().values_list("stage").annotate(Count("pk")))
    shown = standings(job for stage in stages for job in listed_jobs().filter(stage=stage).order_by(*BY_DUE)[:SHOWN])
    return [Column(stage, counts.get(stage, 0), [row for row in shown if row.job.stage == stage]) for stage in stages]


def _holds() -> QuerySet[Hold]:
    return Hold.objects.filter(lifted_at=None).order_by()
