from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from design.models import Design

from .jobs import Truss
from .people import User


class Cause(models.TextChoices):
    EARLIER = "earlier", _("As it stood when its history began")
    ADDED = "added", _("Added")
    EDITED = "edited", _("Edited")
    MIRRORED = "mirrored", _("Mirrored")
    RESTORED = "restored", _("Went back to an earlier version")
    REDESIGNED = "redesigned", _("Designed again")
    JOB_LOADS = "job_loads", _("The job's loads changed")
    CARRIED = "carried", _("What it carries changed")


class Snapshot(models.Model):
    """A truss after one change. A girder's latest is completed when the loads that it waited for arrive."""

    truss = models.ForeignKey(Truss, models.CASCADE, related_name="snapshots")
    at = models.DateTimeField(default=timezone.now)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    cause = models.CharField(max_length=10, choices=Cause)
    job_loads = models.JSONField()

    version = models.PositiveIntegerField()
    mark = models.CharField(max_length=30)
    quantity = models.PositiveIntegerField()
    definition = models.JSONField()
    is_girder = models.BooleanField(default=False)
    carried_loads = models.JSONField(default=list)
    awaits_loads = models.BooleanField(default=False)
    mirrored_about = models.FloatField(null=True)
    design = models.ForeignKey(Design, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.mark}, version {self.version}"
