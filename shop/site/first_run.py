"""What a new plant starts with: a way to sign in."""

import json

from django.conf import settings
from django.db import transaction
from django.utils.crypto import get_random_string

from shop.models import Role, User
from shop.services.setup import begin_setup

from .data import write_private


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
        if roles and not demo:
            begin_setup()
        for role in roles:
            if not User.objects.filter(username__iexact=role.value).exists():
                passwords[role.value] = _readable_password()
                User.objects.create_user(role.value, password=passwords[role.value], role=role)
        write_private(record, json.dumps(passwords))
    return passwords


def _readable_password() -> str:
    return "-".join(get_random_string(4, "abcdefghjkmnpqrstuvwxyz23456789") for _ in range(4))
