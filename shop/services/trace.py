"""A recall: the jobs that a lumber, a plate series, a table or some days touched."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, QuerySet, Sum
from django.utils.translation import gettext as _

from design.models import Material
from design.sheets.writing import csv_bytes
from design.summary import as_bought

from ..models import Catalogue, Job, Revision, Run, Table, Truss
from ..models.life import ShipmentLine
from .boards import listed_jobs

_Link = Material.designs.through
FEW_DESIGNS = 15_000  # up to which it is quicker to start from the designs than from the jobs


@dataclass
class Touch:
    """One mark at one revision. With no revision, it is designed that way but not released."""

    truss: int
    mark: str
    revision: int | None = None
    number: int | None = None
    built: int = 0
    shipped: int = 0
    dates: list[datetime.date] = field(default_factory=list)

    def __str__(self) -> str:
        text = _("%(mark)s rev. %(number)s") if self.revision else _("%(mark)s (not released)")
        return text % {"mark": self.mark, "number": self.number}


@dataclass(frozen=True)
class Touched:
    job: Job
    marks: list[Touch]

    @property
    def built(self) -> int:
        return sum(each.built for each in self.marks)

    @property
    def shipped(self) -> int:
        return sum(each.shipped for each in self.marks)

    @property
    def dates(self) -> list[datetime.date]:
        return sorted({date for each in self.marks for date in each.dates})


def lumber_names() -> list[str]:
    """All that is stocked or has been designed with: the grades, which stand for every size, then each size."""
    sizes = {*_used(Material.Kind.LUMBER), *(as_bought(each.name) for each in Catalogue.current().values.stock)}
    return [*sorted(set(map(_grade, sizes))), *sorted(sizes, key=lambda name: (_grade(name), len(name), name))]


def series_names() -> list[str]:
    return sorted({*_used(Material.Kind.PLATES), *Catalogue.current().series_names})


class Trace:
    """All that is given must hold of the same truss. With a table or a date, only recorded runs count."""

    def __init__(
        self,
        lumber: str = "",
        series: str = "",
        table: Table | None = None,
        first: datetime.date | None = None,
        last: datetime.date | None = None,
    ) -> None:
        if not (lumber or series or table or first or last):
            raise ValidationError(_("Give a lumber, a plate series, a table or a date."))
        if first and last and last < first:
            raise ValidationError({"last": _("The last day is before the first.")})
        self._materials = [find(name) for find, name in ((_lumber, lumber), (_series, series)) if name]
        where = {"table": table, "date__gte": first, "date__lte": last}
        self._where = {name: value for name, value in where.items() if value}

    def job_ids(self) -> list[int]:
        """The latest first."""
        if self._where:
            return sorted(_distinct(self._runs(), "revision__truss__job"), reverse=True)
        trusses, revisions = (self._checked(model.objects.all(), "design") for model in (Truss, Revision))
        for ids in self._materials:
            designs = _Link.objects.filter(material__in=ids).values("design")
            if not designs[FEW_DESIGNS:].exists():
                found = _distinct(trusses.filter(design__in=designs), "job")
                return sorted(found | _distinct(revisions.filter(design__in=designs), "truss__job"), reverse=True)
        # What is this common is found in one of a job's first trusses, and the rest need not be read.
        holds_it = Exists(trusses.filter(job=OuterRef("pk"))) | Exists(revisions.filter(truss__job=OuterRef("pk")))
        return list(Job.objects.filter(holds_it).order_by("-pk").values_list("pk", flat=True))

    def details(self, job_ids: Sequence[int]) -> list[Touched]:
        # Read first, so that each one's revision is among those read next.
        of_jobs = Run.objects.filter(revision__truss__job__in=job_ids)
        # Asked this way round, or SQLite reads all of the table's runs to find these few.
        wanted = of_jobs.filter(Exists(self._runs().filter(pk=OuterRef("pk"))))
        runs = list(wanted.values_list("pk", "revision", "count", "date"))
        revisions = self._checked(Revision.objects.filter(truss__job__in=job_ids), "design")
        marks: dict[int, list[Touch]] = defaultdict(list)
        by_revision, released = {}, set()
        columns = ("pk", "truss", "truss__job", "title_block", "number", "design")
        for pk, truss, job, title, number, design in revisions.values_list(*columns):
            by_revision[pk] = job, Touch(truss, title["mark"], pk, number)
            released.add((truss, design))
        lines = ShipmentLine.objects.filter(run__revision__truss__job__in=job_ids)
        shipped = dict(lines.order_by().values_list("run").annotate(Sum("count")))
        for pk, revision, count, date in runs:
            touch = by_revision[revision][1]
            touch.built += count
            touch.shipped += shipped.get(pk, 0)
            touch.dates = sorted({*touch.dates, date})
        for job, touch in by_revision.values():
            if touch.built or not self._where:
                marks[job].append(touch)
        trusses = self._checked(Truss.objects.filter(job__in=[] if self._where else job_ids), "design")
        for pk, job, mark, design in trusses.values_list("pk", "job", "mark", "design"):
            if (pk, design) not in released:
                marks[job].append(Touch(pk, mark))
        jobs = listed_jobs().in_bulk(job_ids)
        return [Touched(jobs[pk], sorted(marks[pk], key=lambda each: each.truss)) for pk in job_ids]

    def _runs(self) -> QuerySet[Run]:
        return self._checked(Run.objects.filter(**self._where), "revision__design")

    def _checked(self, rows: QuerySet[Any], design: str) -> QuerySet[Any]:
        """Those that hold every material, each once."""
        return rows.filter(
            *(Exists(_Link.objects.filter(design=OuterRef(design), material__in=ids)) for ids in self._materials)
        )


def as_csv(trace: Trace) -> bytes:
    """A row for each mark and revision, with whom to call."""
    of_job = ("Job", "Number", "Customer", "Contact", "Phone", "Email", "Site address", "Stage")
    header = (*of_job, "Mark", "Revision", "Built", "Shipped", "Built on")
    ids = trace.job_ids()
    touched = (each for start in range(0, len(ids), 200) for each in trace.details(ids[start : start + 200]))
    return csv_bytes(header, (row for each in touched for row in _rows(each)))


def _rows(touched: Touched) -> Iterator[list[Any]]:
    job = touched.job
    customer = [getattr(job.customer, name, "") for name in ("name", "contact", "phone", "email")]
    of_job = [job.name, job.reference, *customer, job.address, job.get_stage_display()]
    for each in touched.marks:
        yield [*of_job, each.mark, each.number, each.built, each.shipped, " ".join(map(str, each.dates))]


def _distinct(rows: QuerySet[Any], job: str) -> set[int]:
    return set(rows.order_by().values_list(job, flat=True).distinct())


def _used(kind: str) -> dict[str, int]:
    return dict(Material.objects.filter(kind=kind).values_list("name", "pk"))


def _grade(lumber: str) -> str:
    return lumber.partition(" ")[2]


def _lumber(typed: str) -> list[int]:
    """With a size, that size; without, every size. A name that means nothing is refused: "none" would be believed."""
    catalogue, meant = Catalogue.current(), set()
    with suppress(ValueError):
        meant.add(_grade(catalogue.parse_lumber(f"2x4 {typed}").name).casefold())
    with suppress(ValueError):
        meant.add(as_bought(catalogue.parse_lumber(typed).name).casefold())
    wanted = {*meant, as_bought(" ".join(typed.split())).casefold()}

    def answers(name: str) -> bool:
        return bool(wanted & {each.casefold() for each in (name, _grade(name), _grade(_grade(name)))})

    if not meant and not any(map(answers, lumber_names())):
        raise ValidationError({"lumber": _("No lumber has this name. Give one such as SPF No.2 or 2x4 SPF No.2.")})
    return [pk for name, pk in _used(Material.Kind.LUMBER).items() if answers(name)]


def _series(typed: str) -> list[int]:
    wanted, known = typed.strip().casefold(), series_names()
    if wanted not in map(str.casefold, known):
        raise ValidationError({"series": _("No plate series has this name. There are: %s.") % ", ".join(known)})
    return [pk for name, pk in _used(Material.Kind.PLATES).items() if name.casefold() == wanted]
