"""The plant's own settings, and where and when it builds."""

from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from .jobs import one_printable_line

_NOT_AN_ADDRESS = _("Give the server's name and port alone, such as http://truss-server:8000.")
# Django's URLValidator refuses the one-word names that a plant's network uses.
_site_address = RegexValidator(r"^https?://([A-Za-z0-9][A-Za-z0-9._-]*|\[[0-9A-Fa-f:]+\])(:[0-9]+)?\Z", _NOT_AN_ADDRESS)


def site_address(text: str) -> None:
    _site_address(text)
    try:
        urlsplit(text).port  # noqa: B018
    except ValueError:
        raise ValidationError(_NOT_AN_ADDRESS) from None


class Plant(models.Model):
    """There is one; read it with `Plant.current()`."""

    quota = models.PositiveSmallIntegerField(
        _("inspections a week, for each table and shift"), default=3, validators=[MaxValueValidator(999)]
    )
    suggested_jsi = models.FloatField(
        _("suggest joints from a JSI of"), default=0.8, validators=[MinValueValidator(0), MaxValueValidator(1)]
    )
    address = models.CharField(_("address that tablets use"), max_length=100, blank=True, validators=[site_address])

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_plant")]

    def __str__(self) -> str:
        return str(_("the plant's settings"))

    @classmethod
    def current(cls) -> "Plant":
        return cls.objects.first() or cls(pk=1)


class Named(models.Model):
    """Put out of use but never deleted, since runs point at it."""

    name = models.CharField(_("name"), max_length=40, validators=[one_printable_line])
    is_active = models.BooleanField(_("in use"), default=True)

    class Meta:
        abstract = True
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(Lower("name"), name="%(class)s_name_unique")]

    def __str__(self) -> str:
        return self.name


class Table(Named):
    pass


class Shift(Named):
    pass
