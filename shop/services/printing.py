"""A package's life: it waits for the job's designs, its sheets are drawn one by one, and a worker binds them."""

import logging
from collections.abc import Iterator
from datetime import timedelta
from functools import partial
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Count, Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from design.downloads import UnavailableError
from design.models import PENDING, WITH_WORKERS
from design.queue import PRINTS, Queue

from ..models import Ability, Job, Plant, Truss, User
from ..models.printing import FINISHED, Package, PackagePart, Progress, Sheet
from .audit import Action, record
from .printing_contents import Contents

# So many of a package's sheets are with the workers at once. A small job then never waits for the whole of a large one.
AT_ONCE = 16

logger = logging.getLogger(__name__)


def _stopped() -> str:
    return _("The worker stopped each time it took this.")


SHEETS = Queue(
    Sheet, "shop.draw_sheet", PRINTS, timedelta(seconds=90), lambda: {"state": Progress.ERROR, "problem": _stopped()}
)
PACKAGES = Queue(
    Package, "shop.bind", PRINTS, timedelta(minutes=5), lambda: {"state": Progress.ERROR, "problems": [_stopped()]}
)


def print_job(actor: User, job: Job, *, kind: str, site: str, paper: str = "", units: str = "") -> Package:
    """The stored package if it still shows the job as it is; otherwise it is made again, from the sheets that do."""
    actor.require(Ability.VIEW)
    plant, asked = Plant.current(), {"site": site, "requested_by": actor, "requested_at": timezone.now()}
    form: dict[str, Any] = {"kind": kind, "paper": paper or plant.paper, "units": units or plant.units}
    wanted = Package(job=job, **form, **asked)
    wanted.clean_fields(exclude={field.name for field in Package._meta.fields} - form.keys())
    # Read before the lock is taken, since it is slow for a large job. `is_current` catches a change in between.
    contents = Contents(wanted)
    with transaction.atomic():
        package, _created = Package.objects.update_or_create(job=job, **form, defaults=asked)
        if contents.key != package.key or package.state == Progress.ERROR or package.lacks_sheets:
            _start(package, contents)
            record(actor, Action.JOB_PRINTED, package, job=job)
    return Package.objects.get(pk=package.pk)


def is_current(package: Package) -> bool:
    """Whether every page, printed now, would be the same."""
    try:
        return Contents(package).key == package.key
    except ValidationError:
        return False


def progress_of(package: Package) -> tuple[int, int]:
    """How many are finished, and out of how many: the designs while it waits for them, and then its sheets."""
    if package.state == Progress.WAITING:
        rows: Any = Truss.objects.filter(job=package.job_id)
        finished = ~Q(design__state__in=PENDING)
    else:
        rows, finished = package.sheets, Q(state__in=FINISHED)
    counts = rows.aggregate(done=Count("pk", filter=finished), total=Count("pk"))
    return counts["done"], counts["total"]


def pdf_of(package: Package) -> Iterator[bytes]:
    """In slices. One that the job has moved on from is refused, since its statuses may no longer be true."""
    if package.state == Progress.ERROR:
        raise UnavailableError(" ".join(package.problems))
    if package.state != Progress.DONE or not package.file:
        raise UnavailableError(_("The package is still being printed."))
    if not is_current(package):
        raise UnavailableError(_("This was printed before the latest changes. Print it again."))
    parts = list(package.parts.filter(file=package.file).values_list("pk", flat=True))
    return (bytes(PackagePart.objects.get(pk=pk).data) for pk in parts)


def advance(**conditions: Any) -> None:
    """Takes the next step of each such package that has one. Safe to repeat, so the sweeper covers a lost call."""
    designing = Exists(Truss.objects.filter(job=OuterRef("job"), design__state__in=PENDING))
    ready = Q(state=Progress.PRINTING) | Q(~designing, state=Progress.WAITING)
    for package in Package.objects.filter(ready, **conditions).defer("contents"):
        try:
            _advance(package)
        except Exception:
            logger.exception("Package %s could not go on; the sweeper will try again.", package.pk)


def _advance(package: Package) -> None:
    step = partial(_hand_out, package)
    if package.state == Progress.WAITING:
        try:
            step = partial(_start, package, Contents(package))
        except ValidationError as error:
            step = partial(_restart, package, Progress.ERROR, problems=error.messages)
    with transaction.atomic():
        if Package.objects.select_for_update().filter(pk=package.pk, state=package.state).values_list("pk"):
            step()


def _restart(package: Package, state: Progress, **fields: Any) -> None:
    """A worker that is binding what it held before loses its claim."""
    afresh: dict[str, Any] = dict.fromkeys(("claim", "due_at", "finished_at", "file")) | {"problems": []}
    Package.objects.filter(pk=package.pk).update(**afresh | fields, state=state, pages=0, size=0, lacks_sheets=False)


def _start(package: Package, contents: Contents) -> None:
    if contents.pending:
        _restart(package, Progress.WAITING, key="")
        return
    sheets = Sheet.objects.filter(key__in=contents.orders)
    # Touched first, so that none is pruned between being found and being used.
    sheets.update(used_at=timezone.now())
    known = set(sheets.values_list("key", flat=True))
    new = [Sheet(key=key, order=order) for key, order in contents.orders.items() if key not in known]
    Sheet.objects.bulk_create(new, ignore_conflicts=True)
    sheets.filter(state=Progress.ERROR).update(state=Progress.WAITING, problem="")
    package.sheets.set(sheets.values_list("pk", flat=True))
    _restart(package, Progress.PRINTING, key=contents.key, contents=contents.facts)
    _hand_out(package)


def _hand_out(package: Package) -> None:
    unfinished = package.sheets.exclude(state__in=FINISHED).order_by("pk")
    next_up = list(unfinished.values_list("pk", "state")[:AT_ONCE])
    for pk, state in next_up:
        if state not in WITH_WORKERS and Sheet.objects.filter(pk=pk, state=Progress.WAITING).update(**SHEETS.queued()):
            SHEETS.wake_on_commit(pk)
    if not next_up:
        Package.objects.filter(pk=package.pk).update(**PACKAGES.queued())
        PACKAGES.wake_on_commit(package.pk)
