"""What a package of a job would hold now: an order for each sheet, and the facts on its cover and index.

Both are plain JSON, and are keyed by their hash. Whatever a page shows must be in them, or a stored one could go stale.
"""

import hashlib
import json
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from design import drawings
from design.core.fingerprint import fingerprint
from design.drawings.stationery import Stationery
from design.material import weight
from design.models import State
from design.paths import TEMPLATES_DIR

from ..models import Job, Plant, Truss, Units
from ..models.life import Stage
from ..models.printing import Package
from .layout_plans import sheets_of
from .printing_paper import plant_stationery
from .printing_tags import TAGS_A_SHEET
from .printing_titles import inspection_url, plan_title, title_of

Json = dict[str, Any]
Kind = Package.Kind
MOST_TAGS = 10_000
DRAWINGS = {Kind.DESIGN: ["design"], Kind.SHOP: ["shop"], Kind.BOTH: ["design", "shop"]}


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def letterhead_digest(stationery: Stationery) -> str:
    return digest(vars(stationery))


def plan_digest(plans: Sequence[Any]) -> str:
    return digest(repr(plans))


class Contents:
    def __init__(self, package: Package) -> None:
        job = Job.objects.select_related("customer").get(pk=package.job_id)
        rows = job.trusses.with_designs().defer("design__input", "design__geometry")
        rows = rows.prefetch_related("revisions", "reviewed__review")
        self._trusses = sorted(rows, key=lambda truss: truss.order)
        if not self._trusses:
            raise ValidationError(_("The job has no trusses, so there is nothing to print."))
        # Tags are of released trusses, so they wait for no design.
        self.pending = package.kind != Kind.TAGS and any(truss.design.pending for truss in self._trusses)
        self._site = Plant.current().address or package.site
        self._look = {
            "paper": package.paper,
            "imperial": package.units == Units.IMPERIAL,
            "letterhead": letterhead_digest(plant_stationery(package.paper)),
            "software": _software(),
        }
        self.orders: dict[str, Json] = {}  # by key, in the order of the pages
        title = plan_title(job, self._trusses)
        own = self._tags(job) if package.kind == Kind.TAGS else self._drawings(job, title, DRAWINGS[Kind(package.kind)])
        self.facts: Json = self._look | {"title": title} | own
        self.key = digest(self.facts)

    def _ordered(self, kind: str, **order: Any) -> str:
        order |= self._look | {"kind": kind}
        self.orders[key := digest(order)] = order
        return key

    def _drawings(self, job: Job, title: Json, kinds: list[str]) -> Json:
        plans = sheets_of(job)
        return {
            "kinds": kinds,
            "plan": self._ordered("plan", job=job.pk, title=title, plans=plan_digest(plans)) if plans else None,
            "trusses": [self._truss(truss, kinds) for truss in self._trusses],
        }

    def _truss(self, truss: Truss, kinds: list[str]) -> Json:
        design, revision, latest = truss.design, truss.current_revision, truss.latest_revision
        common = {"design": design.pk, "title": title_of(revision or truss)}
        own = {"design": {}, "shop": {"inspection_url": revision and inspection_url(self._site, revision)}}
        return {
            "mark": truss.mark,
            "quantity": truss.quantity,
            "design": design.pk,
            "plies": (design.summary or {}).get("plies"),
            "fails": design.state == State.FAIL,
            "no_design": "" if design.has_result else _why_no_design(truss),
            "carries_nothing": truss.carries_nothing,
            "revision": revision and revision.number,
            "released": revision and revision.title["date"],
            "changed_since": latest.number if latest and not revision else None,
            "sheets": {kind: self._ordered(kind, **common, **own[kind]) for kind in kinds if design.has_result},
        }

    def _tags(self, job: Job) -> Json:
        if job.stage == Stage.CANCELLED:
            raise ValidationError(_("The job is cancelled, so it gets no tags."))
        released = [truss for truss in self._trusses if truss.current_revision]
        if not released:
            raise ValidationError(_("A tag's QR code names a released revision. Release the job first."))
        if (count := sum(truss.quantity for truss in released)) > MOST_TAGS:
            text = _("The job needs %(count)d tags, and at most %(most)d are printed at once.")
            raise ValidationError(text % {"count": count, "most": MOST_TAGS})
        return {
            "batches": [self._ordered("tags", marks=batch) for batch in self._batches(released)],
            "left_out": [truss.mark for truss in self._trusses if not truss.current_revision],
        }

    def _batches(self, trusses: Sequence[Truss]) -> Iterator[list[Json]]:
        every = [(truss, number) for truss in trusses for number in range(1, truss.quantity + 1)]
        for start in range(0, len(every), TAGS_A_SHEET):
            marks = groupby(every[start : start + TAGS_A_SHEET], key=lambda tag: tag[0])
            yield [self._tagged(truss, [number for _truss, number in tags]) for truss, tags in marks]

    def _tagged(self, truss: Truss, numbers: list[int]) -> Json:
        revision = truss.current_revision
        assert revision
        url = inspection_url(self._site, revision)
        return {"design": revision.design_id, "title": revision.title, "inspection_url": url, "numbers": numbers}


def _why_no_design(truss: Truss) -> str:
    if truss.design.pending:
        return _("It is still being designed.")
    return " ".join(each["text"] for each in truss.design.problems) or str(truss.design.get_state_display())


@cache
def _software() -> str:
    """An upgrade that mends a drawing must not be hidden by what was stored before it."""
    sources = [
        *Path(drawings.__file__).parent.rglob("*.py"),
        Path(weight.__file__),
        *Path(__file__).parent.glob("printing_*.py"),
        *(TEMPLATES_DIR / "drawings").rglob("*.*"),
        *(TEMPLATES_DIR / "shop/printing/paper").iterdir(),
    ]
    return digest([fingerprint(), *sorted(hashlib.sha256(source.read_bytes()).hexdigest() for source in sources)])
