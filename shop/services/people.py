import secrets
from typing import Any

from django.contrib.auth import SESSION_KEY
from django.contrib.auth.password_validation import validate_password
from django.contrib.sessions.models import Session
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from ..models import Ability, ApiToken, Plant, Role, User
from .audit import Action, assign, record


@transaction.atomic
def add_person(actor: User, *, password: str, **details: Any) -> User:
    actor.require(Ability.MANAGE_PEOPLE)
    person = User(**{"units": Plant.current().units, **details})
    _set_password(person, password)
    _save(person)
    record(actor, Action.PERSON_ADDED, person, changes={"role": [None, person.role]})
    return person


@transaction.atomic
def change_person(actor: User, person: User, *, password: str = "", **details: Any) -> User:
    """Anyone may change their own name, units and password; the rest is a manager's."""
    own = person.pk == actor.pk and set(details) <= {"name", "units"}
    actor.require(Ability.VIEW if own else Ability.MANAGE_PEOPLE)
    person = User.objects.select_for_update().get(pk=person.pk)
    if changes := assign(person, details):
        record(actor, Action.PERSON_CHANGED, person, changes=changes)
    if password:
        _set_password(person, password)
        record(actor, Action.PASSWORD_SET, person)
    _save(person)
    if {"role", "is_active"} & set(changes) and not User.objects.filter(role=Role.MANAGER, is_active=True).exists():
        raise ValidationError({"role": _("The plant needs at least one manager who can sign in.")})
    if "is_active" in changes:
        _end_access(actor, person)
    return person


@transaction.atomic
def issue_token(actor: User, *, name: str) -> str:
    """Returns the secret, which cannot be read again."""
    actor.require(Ability.VIEW)
    secret = f"kp_{secrets.token_urlsafe(32)}"
    token = ApiToken.objects.create(user=actor, name=name, digest=ApiToken.digest_of(secret))
    record(actor, Action.TOKEN_ISSUED, token)
    return secret


def tokens_open_to(actor: User) -> QuerySet[ApiToken]:
    return ApiToken.objects.all() if actor.can_manage_people else actor.tokens.all()


@transaction.atomic
def revoke_token(actor: User, token: ApiToken) -> None:
    actor.require(Ability.VIEW if token.user_id == actor.pk else Ability.MANAGE_PEOPLE)
    record(actor, Action.TOKEN_REVOKED, token)
    token.delete()


def _end_access(actor: User, person: User) -> None:
    """For good: letting someone back in must not wake an old token, or a browser that they left signed in."""
    for token in person.tokens.all():
        record(actor, Action.TOKEN_REVOKED, token)
        token.delete()
    for session in Session.objects.filter(expire_date__gt=timezone.now()):
        if session.get_decoded().get(SESSION_KEY) == str(person.pk):
            session.delete()


def _set_password(person: User, password: str) -> None:
    try:
        validate_password(password, person)
    except ValidationError as error:
        raise ValidationError({"password": error.messages}) from None
    person.set_password(password)


def _save(person: User) -> None:
    person.clean_fields()
    person.clean()
    if User.objects.filter(username__iexact=person.username).exclude(pk=person.pk).exists():
        raise ValidationError({"username": _("Someone already has this user name.")})
    person.save()
