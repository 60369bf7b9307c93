"""What the floor marks: trusses cut, and trusses shipped. What it builds is a Run."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from .jobs import CLOSED, Job, Stage, one_printable_line
from .people import User
from .production import Revision, Run

__all__ = ["CLOSED", "Cut", "FloorEntry", "Shipment", "ShipmentLine", "Stage", "Step"]

_COUNT = [MinValueValidator(1), MaxValueValidator(9999)]


class Step(models.TextChoices):
    CUT = "cut", _("Cut")
    BUILT = "built", _("Built")
    SHIPPED = "shipped", _("Shipped")


class FloorEntry(models.Model):
    """One press of a button on the floor. Undoing it deletes what it made, but it stays, so a resend does nothing."""

    job = models.ForeignKey(Job, models.PROTECT, related_name="floor_entries")
    step = models.CharField(max_length=10, choices=Step)
    key = models.CharField(max_length=64, help_text="Chosen by the sender. The same key is the same entry.")
    digest = models.CharField(max_length=64, help_text="Of what was sent with the key.")
    summary = models.TextField(help_text="The counts and marks, in words.")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    undone_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "floor entries"
        constraints = [models.UniqueConstraint(fields=["job", "key"], name="floor_key_unique")]

    def __str__(self) -> str:
        return f"{self.get_step_display()}: {self.summary}"


class Cut(models.Model):
    """The lumber of this many trusses of one revision has been sawn."""

    entry = models.ForeignKey(FloorEntry, models.PROTECT, related_name="cuts")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="cuts")
    count = models.PositiveIntegerField(_("count"), validators=_COUNT)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.count} × {self.revision}"


class Shipment(models.Model):
    """One load that left the plant. The number of one that was undone is not used again."""

    entry = models.OneToOneField(FloorEntry, models.PROTECT, related_name="shipment")
    job = models.ForeignKey(Job, models.PROTECT, related_name="shipments")
    number = models.PositiveIntegerField()
    date = models.DateField(_("date"), default=timezone.localdate, db_index=True)
    note = models.CharField(_("truck or note"), max_length=200, blank=True, validators=[one_printable_line])
    shipped_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["job", "number"], name="shipment_number_unique")]

    def __str__(self) -> str:
        return _("Shipment %d") % self.number


class ShipmentLine(models.Model):
    """It names the run, so that a hold placed later finds the trusses that have left."""

    shipment = models.ForeignKey(Shipment, models.CASCADE, related_name="lines")
    run = models.ForeignKey(Run, models.PROTECT, related_name="shipment_lines")
    count = models.PositiveIntegerField(_("count"), validators=_COUNT)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.count} × {self.run.revision}"
