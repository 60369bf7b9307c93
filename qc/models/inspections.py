import uuid
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from shop.models import User
from shop.models.permanent import Permanent, PermanentQuerySet

from .subjects import OfOneTruss, one_subject

LONGEST_NOTE = 2000


class Verdict(models.TextChoices):
    PASS = "pass", _("Pass")
    DEVIATION = "deviation", _("Deviation")
    INCOMPLETE = "incomplete", _("Incomplete")
    FAIL = "fail", _("Fail")


class InspectionQuerySet(PermanentQuerySet["Inspection"]):
    def current(self) -> "InspectionQuerySet":
        """Without those that have been corrected."""
        return self.filter(correction__isnull=True)


class Inspection(Permanent, OfOneTruss):
    """What one person read on one truss, and the verdict that the rules gave."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    inspector = models.ForeignKey(User, models.PROTECT, related_name="+")
    signed_at = models.DateTimeField(default=timezone.now, db_index=True)
    received_at = models.DateTimeField(default=timezone.now)
    readings = models.JSONField()
    answer = models.JSONField()
    verdict = models.CharField(max_length=10, choices=Verdict)
    note = models.TextField(blank=True, max_length=LONGEST_NOTE)
    corrects = models.OneToOneField("self", models.PROTECT, null=True, related_name="correction")
    nonconformance = models.ForeignKey("qc.NonConformance", models.PROTECT, null=True, related_name="reinspections")
    decision = models.ForeignKey(
        "qc.Decision", models.PROTECT, null=True, related_name="+", help_text="The one that a re-inspection followed."
    )
    digest = models.CharField(max_length=64, help_text="Hash of what was sent, by which a resend is known.")

    objects = InspectionQuerySet.as_manager()

    class Meta(Permanent.Meta):
        ordering = ["received_at"]
        constraints = [one_subject("inspection_of_run_or_revision")]

    def __str__(self) -> str:
        return _("Inspection %s") % self.pk.hex[:8]

    def get_absolute_url(self) -> str:
        return reverse("inspection", args=[self.pk])

    @property
    def correction_url(self) -> str:
        return reverse("inspect", query=self.task | {"corrects": self.pk})

    @property
    def result(self) -> dict[str, Any]:
        """What it was judged against: the revision's result, with any re-plates swapped in."""
        result = self.revision.design.result
        assert result is not None
        return self.decision.applied_to(result) if self.decision else result

    @property
    def purpose(self) -> str:
        first = _("Site inspection") if self.on_site else _("Inspection")
        return str(_("Correction") if self.corrects_id else _("Re-inspection") if self.nonconformance_id else first)

    @property
    def corrected_by(self) -> "Inspection | None":
        return getattr(self, "correction", None)

    @property
    def versions(self) -> list["Inspection"]:
        """The first record and each correction of it, this one among them."""
        versions = [self]
        while earlier := versions[0].corrects:
            versions.insert(0, earlier)
        while later := versions[-1].corrected_by:
            versions.append(later)
        return versions

    @property
    def findings(self) -> list[dict[str, Any]]:
        """All of the answer's findings, each with its `joint`, which is empty for the truss as a whole."""
        groups = [{"joint": "", "findings": self.answer["findings"]}, *self.answer["joints"]]
        return [{**finding, "joint": group["joint"]} for group in groups for finding in group["findings"]]

    @property
    def failures(self) -> list[dict[str, Any]]:
        return [finding for finding in self.findings if finding["verdict"] == Verdict.FAIL]


class Photo(Permanent):
    """Kept in the database, so that it arrives, and is backed up, with its record."""

    class Face(models.TextChoices):
        FRONT = "front", _("Front")
        BACK = "back", _("Back")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    inspection = models.ForeignKey(Inspection, models.PROTECT, related_name="photos")
    joint = models.CharField(max_length=20, blank=True)
    face = models.CharField(max_length=5, choices=Face, blank=True)
    received_at = models.DateTimeField(default=timezone.now)
    digest = models.CharField(max_length=64, help_text="Hash of the file as it was sent.")
    jpeg = models.BinaryField(help_text="Upright and reduced. Defer it in lists.")

    objects = PermanentQuerySet.as_manager()

    class Meta(Permanent.Meta):
        ordering = ["received_at"]

    def __str__(self) -> str:
        return _("Photo %s") % self.pk.hex[:8]

    def get_absolute_url(self) -> str:
        return reverse("photo", args=[self.pk])
