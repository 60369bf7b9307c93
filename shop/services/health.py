"""Whether the plant's parts are working: the database, the broker, the workers and the sweeper."""

import shutil
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.conf import settings
from django.db import Error, connection
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.translation import gettext as _

from design import processes
from design.core.fingerprint import fingerprint
from design.core.version import VERSION
from design.models import Design, Process, State
from design.queue import DESIGNS, PRINTS, unread

from ..models import Truss

LONGEST_WAIT = timedelta(minutes=15)
LEAST_FREE = 50_000_000  # bytes


@dataclass(frozen=True)
class Part:
    key: str
    name: str
    ok: bool
    detail: str


@dataclass(frozen=True)
class Running:
    role: str
    role_name: str
    host: str
    pid: int
    slots: int
    software: str
    same_version: bool
    seen_at: datetime


@dataclass(frozen=True)
class Waiting:
    count: int
    design: int
    since: datetime
    truss: Truss | None


@dataclass(frozen=True)
class Health:
    parts: list[Part]
    processes: list[Running]
    oldest_waiting: Waiting | None

    @property
    def ok(self) -> bool:
        return all(part.ok for part in self.parts)


def health() -> Health:
    """With the database down, nothing is known of the workers."""
    try:
        database, running, waiting = _database(), [_running(each) for each in processes.alive()], _oldest_waiting()
    except Error:
        return Health([Part("database", _("Database"), False, _("It does not answer.")), _broker()], [], None)
    crew = [
        _crew("design_workers", _("Design workers"), Process.Role.DESIGN, running, "worker --queue design"),
        _crew("print_workers", _("Print workers"), Process.Role.PRINT, running, "worker --queue print"),
        _crew("sweeper", _("Sweeper"), Process.Role.SWEEPER, running, "sweeper"),
    ]
    return Health([database, _broker(), *crew, _backlog(waiting)], running, waiting)


def _database() -> Part:
    with connection.cursor() as cursor:
        if connection.vendor != "sqlite":
            cursor.execute("SELECT pg_database_size(current_database())")
            return Part("database", _("Database"), True, f"PostgreSQL, {_size(cursor.fetchone()[0])}.")
        cursor.execute("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")
        size = cursor.fetchone()[0]
    free = shutil.disk_usage(
        next(each for each in (settings.DATA_DIR, *settings.DATA_DIR.parents) if each.exists())
    ).free
    detail = _("SQLite, %(size)s, with %(free)s free on its disk.") % {"size": _size(size), "free": _size(free)}
    return Part("database", _("Database"), free >= LEAST_FREE, detail)


def _broker() -> Part:
    kind = _("A folder") if settings.CELERY_BROKER_TRANSPORT else "Redis"
    try:
        count = unread(DESIGNS) + unread(PRINTS)
    except Exception:
        detail = _("It does not answer. Work is kept, and starts when it is back.")
        return Part("broker", _("Broker"), False, detail)
    return Part(
        "broker", _("Broker"), True, _("%(kind)s. Unread messages: %(count)s.") % {"kind": kind, "count": count}
    )


def _running(process: Process) -> Running:
    same = (process.software, process.engine) == (VERSION, fingerprint())
    facts = (process.host, process.pid, process.slots, process.software, same, process.seen_at)
    return Running(process.role, process.get_role_display(), *facts)


def _crew(key: str, name: str, role: Process.Role, running: list[Running], command: str) -> Part:
    members = [each for each in running if each.role == role]
    if slots := sum(each.slots for each in members if each.same_version):
        return Part(key, name, True, _("%(count)s running.") % {"count": slots})
    if members:
        return Part(key, name, False, _("Only another version of Kingpost is running. Upgrade every machine."))
    return Part(key, name, False, _("None is running. Start “kingpost %(command)s”.") % {"command": command})


def _oldest_waiting() -> Waiting | None:
    queued = Design.objects.filter(state=State.QUEUED)
    oldest = queued.annotate(since=Coalesce("retried_at", "created_at")).order_by("since").values_list("pk", "since")
    if not (first := oldest.first()):
        return None
    return Waiting(queued.count(), *first, Truss.objects.select_related("job").filter(design=first[0]).first())


def _backlog(waiting: Waiting | None) -> Part:
    if not waiting:
        return Part("waiting", _("Waiting designs"), True, _("None."))
    wait = timezone.now() - waiting.since
    seconds = max(0, int(wait.total_seconds()))
    length = f"{seconds} s" if seconds < 120 else f"{seconds // 60} min"
    detail = _("%(count)s waiting, the oldest for %(length)s.") % {"count": waiting.count, "length": length}
    return Part("waiting", _("Waiting designs"), wait <= LONGEST_WAIT, detail)


def _size(count: int) -> str:
    return f"{count / 1e9:,.1f} GB" if count >= 1e9 else f"{count / 1e6:.0f} MB"
