"""Limits the guessing of passwords. The count is in the database, so every process and machine shares it."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ..models import User
from ..models.attempts import PasswordAttempt

WINDOW = timedelta(minutes=15)
MOST_FOR_ONE_NAME = 10  # from one source
MOST_FOR_ALL_NAMES = 50  # from one source
# From all sources. Past it each source has one try: a guesser is slowed, and whoever knows the password still gets in.
MANY_FOR_ONE_NAME = 50


class TooManyAttemptsError(ValidationError):
    def __init__(self, wait: timedelta) -> None:
        self.seconds = max(1, math.ceil(wait.total_seconds()))
        minutes = math.ceil(self.seconds / 60)
        text = ngettext(
            "Too many wrong passwords. Try again in %d minute, or ask a manager to set a new one.",
            "Too many wrong passwords. Try again in %d minutes, or ask a manager to set a new one.",
            minutes,
        )
        super().__init__(text % minutes)


def account_of(username: str) -> str:
    """It changes with the password, so setting a new one lets the person in at once."""
    try:
        user = User.objects.get_by_natural_key(username)
    except User.DoesNotExist:
        return _digest(username.lower())
    return _digest(f"{user.pk} {user.password}")


@contextmanager
def password_attempt(account: str, source: str) -> Iterator[None]:
    """Counts as a wrong password if the block raises. Use it outside any transaction, which would undo the count."""
    now, source = timezone.now(), _digest(source)
    attempts = PasswordAttempt.objects
    attempts.filter(at__lte=now - WINDOW).delete()
    # Stored before the count is read, so that guesses sent together cannot all slip under the limit.
    attempt = attempts.create(account=account, source=source, at=now)
    if (wait := _refused_until(attempt) - now) > timedelta():
        attempt.delete()
        raise TooManyAttemptsError(wait)
    yield
    attempts.filter(account=account, source=source).delete()


def check_own_password(user: User, password: str) -> None:
    """Limited too, or a browser left signed in would be a way to guess."""
    with password_attempt(account_of(user.username), f"account {user.pk}"):
        if not user.check_password(password):
            raise ValidationError(_("This is not your current password."))


def _refused_until(attempt: PasswordAttempt) -> datetime:
    others = PasswordAttempt.objects.exclude(pk=attempt.pk).order_by("-at")

    def fewer_than(most: int, **alike: str) -> datetime:
        limiting = others.filter(**alike)[most - 1 : most]
        return next((each.at + WINDOW for each in limiting), attempt.at)

    both = {"account": attempt.account, "source": attempt.source}
    return max(
        fewer_than(MOST_FOR_ONE_NAME, **both),
        fewer_than(MOST_FOR_ALL_NAMES, source=attempt.source),
        min(fewer_than(MANY_FOR_ONE_NAME, account=attempt.account), fewer_than(1, **both)),
    )


def _digest(text: str) -> str:
    return salted_hmac("kingpost.attempts", text, algorithm="sha256").hexdigest()
