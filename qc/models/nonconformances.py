from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from shop.models import Hold, User
from shop.models.permanent import Permanent, PermanentQuerySet

from .inspections import LONGEST_NOTE, Inspection
from .subjects import OfOneTruss, one_subject


class NonConformanceQuerySet(models.QuerySet["NonConformance"]):
    def unclosed(self) -> "NonConformanceQuerySet":
        return self.exclude(state=NonConformance.State.CLOSED)


class NonConformance(OfOneTruss):
    """One truss that failed. In the plant it keeps a hold of its own on the run until it is closed."""

    class State(models.TextChoices):
        OPEN = "open", _("Needs a decision")
        DECIDED = "decided", _("Needs a re-inspection")
        CLOSED = "closed", _("Closed")

    inspection = models.OneToOneField(Inspection, models.PROTECT, related_name="opened")
    hold = models.OneToOneField(Hold, models.PROTECT, null=True, related_name="+", help_text="Its latest.")
    cause = models.CharField(max_length=200, blank=True, help_text="On site, where there is no hold to give it.")
    state = models.CharField(max_length=10, choices=State, default=State.OPEN, db_index=True)
    opened_at = models.DateTimeField(default=timezone.now)
    closed_at = models.DateTimeField(null=True)
    closed_by = models.OneToOneField(
        Inspection, models.PROTECT, null=True, related_name="closed", help_text="Empty if it was accepted as built."
    )

    objects = NonConformanceQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [one_subject("nonconformance_of_run_or_revision")]

    def __str__(self) -> str:
        return f"NC-{self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("nonconformance", args=[self.pk])

    @property
    def reinspection_url(self) -> str:
        return reverse("inspect", query=self.task | {"nonconformance": self.pk})

    @property
    def reason(self) -> str:
        return self.hold.reason if self.hold else self.cause

    @property
    def decision(self) -> "Decision | None":
        """The latest."""
        return max(self.decisions.all(), key=lambda decision: decision.pk, default=None)

    def inspections(self) -> list[Inspection]:
        """Every record of this truss, oldest first, each followed by its corrections."""
        firsts = [Inspection.objects.get(pk=self.inspection_id), *self.reinspections.filter(corrects=None)]
        return [version for first in firsts for version in first.versions]


class Decision(Permanent):
    class Kind(models.TextChoices):
        REPRESS = "repress", _("Re-press")
        REPLATE = "replate", _("Re-plate")
        ACCEPT = "accept", _("Accept as built")
        SCRAP = "scrap", _("Scrap")
        ADJUST = "adjust", _("Set it right")
        REPLACE = "replace", _("Replace")

    IN_PLANT = (Kind.REPRESS, Kind.REPLATE, Kind.ACCEPT, Kind.SCRAP)
    ON_SITE = (Kind.ADJUST, Kind.REPLACE, Kind.ACCEPT)

    nonconformance = models.ForeignKey(NonConformance, models.PROTECT, related_name="decisions")
    kind = models.CharField(max_length=10, choices=Kind)
    note = models.TextField(_("note"), blank=True, max_length=LONGEST_NOTE)
    designer = models.ForeignKey(User, models.PROTECT, related_name="+")
    decided_at = models.DateTimeField(default=timezone.now)
    jsi = models.FloatField(null=True, blank=True, help_text="Recalculated: as built, or of the new plates.")
    joints = models.JSONField(
        default=list, blank=True, help_text="Every joint entry that now differs from the revision's, earlier ones too."
    )

    objects = PermanentQuerySet.as_manager()

    class Meta(Permanent.Meta):
        ordering = ["pk"]

    def __str__(self) -> str:
        if self.kind == self.Kind.ACCEPT and self.nonconformance.on_site:
            return str(_("Accept as installed"))
        return self.get_kind_display()

    def applied_to(self, result: dict[str, Any]) -> dict[str, Any]:
        return with_joints(result, self.joints)


def with_joints(result: dict[str, Any], entries: list[dict[str, Any]]) -> dict[str, Any]:
    replacements = {entry["id"]: entry for entry in entries}
    return {**result, "joints": [replacements.get(entry["id"], entry) for entry in result["joints"]]}
