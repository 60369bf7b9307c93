"""Signs that a truss which passes was designed for less than it will carry. Any of them may be meant."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from design.core.units import parse_pressure

from ..models import Job, Truss
from ..models.hangings import End, Hanging

MOST_NAMED = 12


def doubts_of(job: Job, trusses: Sequence[Truss]) -> list[str]:
    """A block's plan counts its own trusses, which may have spares."""
    return [*hanging_doubts(job, trusses, count_blocks=False), *_lighter_climates(job, trusses)]


def hanging_doubts(job: Job, trusses: Sequence[Truss], *, count_blocks: bool = True) -> Iterator[str]:
    """A place that was forgotten is a load that no girder is designed for, and the wrong end gives the wrong load."""
    by_id = {truss.pk: truss for truss in trusses}
    hung: Counter[tuple[int, str, bool]] = Counter()
    rows = Hanging.objects.filter(girder__job=job).values_list("truss", "bearing", "truss__block_part", "girder")
    for pk, end, part, girder in rows:
        if pk in by_id and girder in by_id:
            hung[pk, end, part is not None] += by_id[girder].quantity
    for (pk, end, laid_out), count in hung.items():
        truss = by_id[pk]
        names = {"mark": truss.mark, "quantity": truss.quantity, "end": End(end).label.lower(), "count": count}
        if count != truss.quantity and (count_blocks or not laid_out):
            yield _("%(mark)s: the quantity is %(quantity)d, and the number hung by the %(end)s is %(count)d.") % names
        if _has_the_only_overhang(truss, end):
            yield _("%(mark)s hangs by its %(end)s, which is the end with the overhang.") % names


def _has_the_only_overhang(truss: Truss, end: str) -> bool:
    left, right = truss.design.input["shape"].get("overhang") or (0, 0)
    return bool(left and not right) if end == End.LEFT else bool(right and not left)


def _lighter_climates(job: Job, trusses: Sequence[Truss]) -> Iterator[str]:
    """A truss's own figure stays when the job's is raised, or when the job is copied to another town."""
    names = {"ground_snow": _("ground snow"), "rain": _("rain"), "snow": _("roof snow"), "q50": _("wind pressure")}
    owns = [(truss.mark, _climate(truss.definition.get("loads") or {}, names)) for truss in trusses]
    for key, figure in _climate(job.loads, names).items():
        if marks := [mark for mark, own in owns if own.get(key, figure) < figure - 0.005]:
            listed = ", ".join(marks[:MOST_NAMED] + ["…"] * (len(marks) > MOST_NAMED))
            text = _("Designed for less %(load)s than the job's %(figure).3g kPa: %(marks)s.")
            yield text % {"load": names[key], "figure": figure, "marks": listed}


def _climate(loads: Mapping[str, Any], keys: Iterable[str]) -> dict[str, float]:
    flat = {**loads, **(loads.get("wind") or {})}
    return {key: parse_pressure(flat[key]) for key in keys if flat.get(key) is not None}
