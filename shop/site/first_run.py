"""What a new plant starts with: a way to sign in, and on request a job to look at."""

import json
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils.crypto import get_random_string

from shop.models import AuditEntry, Customer, Role, User
from shop.services.jobs import open_job
from shop.services.trusses import add_truss

from .data import write_private

DEMO_JOB = "Demo house"
DEMO_LOADS = {"ground_snow": 2.4, "rain": 0.4, "top_dead": 0.3, "bottom_dead": 0.35}
DEMO_TRUSSES: list[tuple[str, int, dict[str, Any]]] = [
    ("T01", 14, {"shape": {"type": "common", "span": "25-0-0", "pitch": "8/12", "overhang": "1-0-0"}, "webs": "fink"}),
    ("T02", 9, {"shape": {"type": "common", "span": "36-0-0", "pitch": "5/12", "overhang": "1-6-0"}}),
    ("T03", 6, {"shape": {"type": "common", "span": "22-0-0", "pitch": ["9/12", "5/12"], "overhang": "1-0-0"}}),
    ("M01", 8, {"shape": {"type": "mono", "span": "12-0-0", "pitch": "4/12", "overhang": "1-0-0"}}),
    (
        "H01",
        2,
        {
            "shape": {
                "type": "custom",
                "top": [[0, 113], [2400, 1713], [5220, 1713], [7620, 113]],
                "bottom": [[0, 0], [7620, 0]],
                "overhang": 305,
            },
        },
    ),
]


def starter_accounts(*, demo: bool) -> dict[str, str]:
    """Makes the first manager, or an account for each role. Returns the generated passwords that still work."""
    record = settings.DATA_DIR / "first-passwords.json"
    recorded = json.loads(record.read_text() or "{}") if record.exists() else {}
    passwords = {
        user.username: recorded[user.username]
        for user in User.objects.filter(username__in=recorded, is_active=True).order_by("pk")
        if user.check_password(recorded[user.username])
    }
    roles = list(Role) if demo else [] if User.objects.exists() else [Role.MANAGER]
    with transaction.atomic():
        for role in roles:
            if not User.objects.filter(username__iexact=role.value).exists():
                passwords[role.value] = _readable_password()
                User.objects.create_user(role.value, password=passwords[role.value], role=role)
        write_private(record, json.dumps(passwords))
    return passwords


@transaction.atomic
def add_demo_job() -> None:
    # The history remembers the job even after it is renamed.
    if AuditEntry.objects.filter(action=AuditEntry.Action.JOB_OPENED, subject=DEMO_JOB).exists():
        return
    actor = User.objects.filter(is_active=True, role__in=[Role.DESIGNER, Role.MANAGER]).order_by("role", "pk")[0]
    customer = Customer.objects.named("Demo customer")
    job = open_job(actor, name=DEMO_JOB, customer=customer, reference="DEMO", loads=DEMO_LOADS)
    for mark, quantity, definition in DEMO_TRUSSES:
        add_truss(actor, job, mark=mark, quantity=quantity, definition=definition)


def _readable_password() -> str:
    return "-".join(get_random_string(4, "abcdefghjkmnpqrstuvwxyz23456789") for _ in range(4))
