"""How many of each truss are cut, built and shipped.

Revisions that differ only in their title block are the same truss, so their counts add up. What was cut or built to an
earlier design counts for nothing, unless it has shipped.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Sum
from django.db.models.functions import Coalesce

from ..models import Hold, Job, Revision, Run, Truss
from ..models.life import Cut, Step


@dataclass(frozen=True)
class Batch:
    """One run, as stock."""

    run: int
    design: int
    count: int
    shipped: int
    held: bool

    @property
    def in_yard(self) -> int:
        return self.count - self.shipped


@dataclass(frozen=True)
class Tally:
    truss: Truss
    revision: Revision | None  # the latest
    batches: Sequence[Batch]
    marked_cut: int

    @property
    def ordered(self) -> int:
        return self.revision.title_block["quantity"] if self.revision else self.truss.quantity

    @property
    def shipped(self) -> int:
        return sum(batch.shipped for batch in self.batches)

    @property
    def built(self) -> int:
        return sum(batch.count if self._is_latest(batch) else batch.shipped for batch in self.batches)

    @property
    def cut(self) -> int:
        """What was built must have been cut, marked or not."""
        return max(self.marked_cut + self.shipped_earlier, self.built)

    @property
    def shipped_earlier(self) -> int:
        return sum(batch.shipped for batch in self.batches if not self._is_latest(batch))

    @property
    def held(self) -> int:
        return sum(batch.in_yard for batch in self.batches if batch.held)

    def done(self, step: str) -> int:
        return getattr(self, Step(step).value)

    def left(self, step: str) -> int:
        return max(self.ordered - self.done(step), 0)

    def stock(self, revision: Revision) -> list[Batch]:
        """What is in the yard of that revision's design, held or not, the oldest first."""
        return [batch for batch in self.batches if batch.design == revision.design_id and batch.in_yard]

    def free(self, revision: Revision) -> int:
        return sum(batch.in_yard for batch in self.stock(revision) if not batch.held)

    def is_replaced(self, revision: Revision) -> bool:
        """Whether the truss has been designed again since, released or not."""
        return not self.revision or {self.revision.design_id, self.truss.design_id} != {revision.design_id}

    def _is_latest(self, batch: Batch) -> bool:
        return self.revision is not None and batch.design == self.revision.design_id


def tallies_of(*jobs: Job) -> list[Tally]:
    """In the order of their marks, in four queries."""
    held = Exists(Hold.objects.filter(run=OuterRef("pk"), lifted_at=None))
    runs = Run.objects.filter(revision__truss__job__in=jobs).order_by("date", "pk")
    runs = runs.annotate(shipped=Coalesce(Sum("shipment_lines__count"), 0), held=held)
    batches = defaultdict(list)
    for row in runs.values_list("revision__truss", "pk", "revision__design", "count", "shipped", "held"):
        batches[row[0]].append(Batch(*row[1:]))
    cuts = Cut.objects.filter(revision__truss__job__in=jobs).order_by()
    sums = cuts.values_list("revision__truss", "revision__design").annotate(Sum("count"))
    cut = {(truss_id, design_id): count for truss_id, design_id, count in sums}
    trusses = Truss.objects.filter(job__in=jobs).only("job", "mark", "quantity", "design").prefetch_related("revisions")
    return [
        Tally(truss, latest, batches[truss.pk], cut.get((truss.pk, latest.design_id), 0) if latest else 0)
        for truss in sorted(trusses, key=lambda truss: truss.order)
        for latest in [truss.latest_revision]
    ]


def totals(tallies: Iterable[Tally]) -> dict[str, int]:
    """Spare trusses of one mark do not make up for another's."""
    rows = list(tallies)
    sums = {step.value: sum(min(tally.done(step), tally.ordered) for tally in rows) for step in Step}
    return sums | {"ordered": sum(tally.ordered for tally in rows), "held": sum(tally.held for tally in rows)}


def all_shipped(tallies: Sequence[Tally]) -> bool:
    """A truss that was added, or whose quantity was raised, keeps the job open even before it is released."""
    return bool(tallies) and all(tally.shipped >= max(tally.ordered, tally.truss.quantity) for tally in tallies)
