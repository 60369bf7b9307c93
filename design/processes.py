"""Who is running. Each process of a plant reports to the database, the one thing that all its machines share."""

import os
import socket
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from .core.fingerprint import fingerprint
from .core.version import VERSION
from .models import Process

# For so long a silent process counts as alive, and keeps the work that it holds.
LEASE = timedelta(seconds=settings.LEASE_SECONDS)
_FORGOTTEN_AFTER = timedelta(hours=1)


def report(slots: Mapping[Process.Role, int]) -> None:
    """The roles that this process fills now, and how many things each does at once."""
    here, now = _here(), timezone.now()
    with transaction.atomic():
        Process.objects.filter(**here).exclude(role__in=slots).delete()
        Process.objects.filter(seen_at__lt=now - _FORGOTTEN_AFTER).delete()
        for role, count in slots.items():
            facts = {"slots": count, "software": VERSION, "engine": fingerprint(), "seen_at": now}
            Process.objects.update_or_create(**here, role=role, defaults=facts)


def forget_the_dead() -> None:
    """Those of this machine that were killed before they could take their leave."""
    for pid in set(Process.objects.filter(host=socket.gethostname()).values_list("pid", flat=True)):
        try:
            os.kill(pid, 0)
        except ProcessLookupError:
            Process.objects.filter(host=socket.gethostname(), pid=pid).delete()
        except PermissionError:
            continue


def alive() -> QuerySet[Process]:
    return Process.objects.filter(seen_at__gte=timezone.now() - LEASE)


def elsewhere() -> QuerySet[Process]:
    return alive().exclude(**_here())


def is_out_of_step() -> bool:
    """Whether the site is served by another version of Kingpost, whose work this one must leave alone."""
    served = set(alive().filter(role=Process.Role.WEB).values_list("software", "engine"))
    return bool(served) and (VERSION, fingerprint()) not in served


def _here() -> dict[str, Any]:
    return {"host": socket.gethostname(), "pid": os.getpid()}
