"""What the print workers and the sweeper do."""

import io
import logging
import tempfile
import time
import uuid
from datetime import timedelta
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from pypdf import PdfReader

from design.downloads import UnavailableError
from design.queue import is_outage

from ..models.printing import Package, PackagePart, Progress, Sheet
from .printing import PACKAGES, SHEETS, advance
from .printing_sheets import draw

PART_SIZE = 2_000_000
PACKAGES_KEPT, LOOSE_SHEETS_KEPT = timedelta(days=30), timedelta(days=1)
PRUNE_SECONDS, PRUNED_AT_ONCE = 60, 200

logger = logging.getLogger(__name__)
_next_pruning = 0.0


def draw_sheet(sheet_id: int) -> None:
    def drawn(_claim: uuid.UUID) -> dict[str, Any]:
        try:
            pdf = draw(Sheet.objects.values_list("order", flat=True).get(pk=sheet_id))
            return {"state": Progress.DONE, "pdf": pdf, "pages": len(PdfReader(io.BytesIO(pdf)).pages)}
        except Exception as error:
            return {"state": Progress.ERROR, "problem": _cause(error, f"Sheet {sheet_id}")}

    if SHEETS.work(sheet_id, drawn, SHEETS.finish):
        advance(sheets=sheet_id)


def bind_package(package_id: int) -> None:
    def bound(claim: uuid.UUID) -> dict[str, Any]:
        try:
            return _bound(Package.objects.get(pk=package_id), claim)
        except Exception as error:
            return {"state": Progress.ERROR, "problems": [_cause(error, f"Package {package_id}")]}

    PACKAGES.work(package_id, bound, PACKAGES.finish)
    _delete(_loose_parts().filter(package=package_id))


def follow_design(**signal: Any) -> None:
    advance(state=Progress.WAITING)


def sweep(**signal: Any) -> None:
    global _next_pruning
    SHEETS.sweep()
    PACKAGES.sweep()
    advance()
    if time.monotonic() >= _next_pruning:
        _next_pruning = time.monotonic() + PRUNE_SECONDS
        prune()


def recover() -> None:
    """For when every print worker is known to be new."""
    SHEETS.end_leases()
    PACKAGES.end_leases()
    sweep()


def prune() -> None:
    """A sheet outlives its packages by a day, for a change that is undone."""
    now = timezone.now()
    _delete(_loose_parts())
    _delete(Package.objects.filter(requested_at__lt=now - PACKAGES_KEPT))
    _delete(Sheet.objects.filter(used_at__lt=now - LOOSE_SHEETS_KEPT, packages=None))


def _bound(package: Package, claim: uuid.UUID) -> dict[str, Any]:
    # Imported here, so that the web process does not load the binder's library.
    from .printing_binding import bind

    with tempfile.TemporaryFile() as file:
        bound = bind(package, file)
        file.seek(0)
        while data := file.read(PART_SIZE):
            PackagePart.objects.create(package=package, file=claim, data=data)
        return {"state": Progress.DONE, "file": claim, "size": file.tell(), **bound._asdict()}


def _cause(error: Exception, subject: str) -> str:
    if is_outage(error):
        raise error  # no fault of what is printed, so it is tried again
    if isinstance(error, UnavailableError):
        return str(error)
    # WeasyPrint catches the time limit if it falls inside a picture, and logs its name.
    if isinstance(error, SoftTimeLimitExceeded) or SoftTimeLimitExceeded.__name__ in str(error):
        return _("Printing took too long.")
    logger.error("%s crashed.", subject, exc_info=error)
    return _("Kingpost met a fault of its own. The server's log has the details.")


def _loose_parts() -> QuerySet[PackagePart]:
    """Of no finished PDF, nor of one that is being stored."""
    wanted = PackagePart.objects.filter(Q(file=F("package__file")) | Q(file=F("package__claim")))
    return PackagePart.objects.exclude(pk__in=wanted.values("pk"))


def _delete(rows: QuerySet[Any]) -> None:
    """One at a time, so that no designer waits long to write."""
    for pk in list(rows.values_list("pk", flat=True)[:PRUNED_AT_ONCE]):
        rows.filter(pk=pk).only("pk").delete()
