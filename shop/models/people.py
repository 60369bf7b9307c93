import hashlib
from enum import Enum, auto
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.exceptions import PermissionDenied
from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    MANAGER = "manager", _("Manager")
    DESIGNER = "designer", _("Designer")
    INSPECTOR = "inspector", _("Inspector")


class Ability(Enum):
    VIEW = auto()
    DESIGN = auto()
    RELEASE = auto()
    RECORD_RUNS = auto()
    INSPECT = auto()
    QUOTE = auto()
    MANAGE_PEOPLE = auto()
    MANAGE_PLANT = auto()


ROLES_ABLE_TO = {
    Ability.VIEW: (Role.INSPECTOR, Role.DESIGNER, Role.MANAGER),
    Ability.DESIGN: (Role.DESIGNER, Role.MANAGER),
    Ability.RELEASE: (Role.MANAGER,),
    Ability.RECORD_RUNS: (Role.INSPECTOR, Role.DESIGNER, Role.MANAGER),
    Ability.INSPECT: (Role.INSPECTOR, Role.MANAGER),
    Ability.QUOTE: (Role.MANAGER,),
    Ability.MANAGE_PEOPLE: (Role.MANAGER,),
    Ability.MANAGE_PLANT: (Role.MANAGER,),
}


class Units(models.TextChoices):
    METRIC = "metric", _("Millimetres")
    IMPERIAL = "imperial", _("Feet-inches-sixteenths")


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        # Tablets capitalise the first letter.
        return self.get(username__iexact=username)

    def create_user(self, username: str, password: str | None = None, **details: Any) -> "User":
        user = self.model(username=username, **details)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    username = models.CharField(_("user name"), max_length=60, unique=True, validators=[UnicodeUsernameValidator()])
    name = models.CharField(_("full name"), max_length=100, blank=True)
    role = models.CharField(_("role"), max_length=20, choices=Role, default=Role.DESIGNER)
    units = models.CharField(_("show lengths in"), max_length=10, choices=Units, default=Units.METRIC)
    is_active = models.BooleanField(_("may sign in"), default=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = UserManager()
    USERNAME_FIELD = "username"

    class Meta:
        ordering = [Lower("username")]
        constraints = [models.UniqueConstraint(Lower("username"), name="username_unique_in_any_case")]

    def __str__(self) -> str:
        return self.name or self.username

    def can(self, ability: Ability) -> bool:
        return self.is_active and self.role in ROLES_ABLE_TO[ability]

    def require(self, ability: Ability) -> None:
        if not self.can(ability):
            roles = ", ".join(str(role.label) for role in ROLES_ABLE_TO[ability])
            raise PermissionDenied(gettext("Your role does not allow this. It is open to: %s.") % roles)

    @property
    def can_design(self) -> bool:
        return self.can(Ability.DESIGN)

    @property
    def can_manage_people(self) -> bool:
        return self.can(Ability.MANAGE_PEOPLE)

    @property
    def can_manage_plant(self) -> bool:
        return self.can(Ability.MANAGE_PLANT)

    @property
    def can_quote(self) -> bool:
        return self.can(Ability.QUOTE)

    @property
    def can_release(self) -> bool:
        return self.can(Ability.RELEASE)

    @property
    def can_inspect(self) -> bool:
        return self.can(Ability.INSPECT)

    @property
    def imperial(self) -> bool:
        return self.units == Units.IMPERIAL


class ApiToken(models.Model):
    """Only a hash is kept, so a copy of the database gives nobody a token."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(_("token name"), max_length=60)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @staticmethod
    def digest_of(secret: str) -> str:
        return hashlib.sha256(secret.encode()).hexdigest()
