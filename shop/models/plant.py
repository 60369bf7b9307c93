"""The plant's own settings, and where and when it builds."""

import base64
from collections.abc import Collection
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from design.core import InputError
from design.core.fields import parsed
from design.core.spec.us_rules import PlantQuality

from .jobs import one_printable_line
from .people import Units

_NOT_AN_ADDRESS = _("Give the server's name and port alone, such as http://truss-server:8000.")
# Django's URLValidator refuses the one-word names that a plant's network uses.
_site_address = RegexValidator(r"^https?://([A-Za-z0-9][A-Za-z0-9._-]*|\[[0-9A-Fa-f:]+\])(:[0-9]+)?\Z", _NOT_AN_ADDRESS)


def site_address(text: str) -> None:
    _site_address(text)
    try:
        urlsplit(text).port  # noqa: B018
    except ValueError:
        raise ValidationError(_NOT_AN_ADDRESS) from None


class Paper(models.TextChoices):
    LETTER = "letter", _("Letter")
    TABLOID = "tabloid", _("Tabloid")
    A4 = "a4", _("A4")


class Plant(models.Model):
    """There is one; read it with `Plant.current()`."""

    name = models.CharField(_("plant name"), max_length=80, blank=True, validators=[one_printable_line])
    postal_address = models.CharField(_("postal address"), max_length=160, blank=True, validators=[one_printable_line])
    phone = models.CharField(_("phone"), max_length=40, blank=True, validators=[one_printable_line])
    logo = models.BinaryField(default=b"", blank=True, help_text="A PNG that Kingpost drew from the upload.")
    logo_digest = models.CharField(max_length=64, blank=True, help_text="Its hash; blank without a logo.")
    paper = models.CharField(_("paper"), max_length=10, choices=Paper, default=Paper.LETTER)
    units = models.CharField(_("units"), max_length=10, choices=Units, default=Units.METRIC)
    review_required = models.BooleanField(_("an engineer reviews each job before its release"), default=False)
    setting_up = models.BooleanField(default=False, help_text="Managers are being led through the set-up guide.")
    setup_steps = models.JSONField(default=dict, blank=True, help_text="Each step that is `done` or `skipped`.")

    quota = models.PositiveSmallIntegerField(
        _("inspections a week, for each table and shift"), default=3, validators=[MaxValueValidator(999)]
    )
    suggested_jsi = models.FloatField(
        _("suggest joints from a JSI of"), default=0.8, validators=[MinValueValidator(0), MaxValueValidator(1)]
    )
    cq_wide_face = models.FloatField(_("Cq on faces over 2 in"), default=1.0)
    cq_narrow_face = models.FloatField(_("Cq on faces of 2 in or less"), default=1.0)
    cq_by_program = models.BooleanField(_("the quality assurance program allows a higher Cq"), default=False)
    address = models.CharField(_("address that tablets use"), max_length=100, blank=True, validators=[site_address])

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_plant")]

    def __str__(self) -> str:
        return str(_("the plant's settings"))

    @classmethod
    def current(cls) -> "Plant":
        return cls.objects.defer("logo").first() or cls(pk=1)

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        super().clean_fields(exclude)
        try:
            self.quality  # noqa: B018
        except InputError as error:
            raise ValidationError({f"cq_{each.field}": each.text for each in error.problems}) from None

    @property
    def quality(self) -> PlantQuality:
        """The quality control factor of ANSI/TPI 1 6.4.11.2."""
        return parsed(PlantQuality, {key: getattr(self, f"cq_{key}") for key in PlantQuality.model_fields})

    @property
    def imperial(self) -> bool:
        return self.units == Units.IMPERIAL

    @property
    def logo_uri(self) -> str:
        """The logo as a data URI, or nothing."""
        return f"data:image/png;base64,{base64.b64encode(self.logo).decode()}" if self.logo_digest else ""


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
    capacity = models.PositiveSmallIntegerField(
        _("trusses a shift"), null=True, blank=True, validators=[MinValueValidator(1), MaxValueValidator(9999)]
    )


class Shift(Named):
    pass
