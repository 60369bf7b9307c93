"""What was sent to the engineer, and what came back. Kingpost keeps their sealed file and never draws a seal."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from design.models import Design

from .jobs import Job, Truss, one_printable_line
from .people import User
from .permanent import Permanent, PermanentQuerySet


class Outcome(models.TextChoices):
    WAITING = "waiting", _("With the engineer")
    APPROVED = "approved", _("Approved")
    RETURNED = "returned", _("Sent back")
    WITHDRAWN = "withdrawn", _("Withdrawn")


class Review(models.Model):
    """Its outcome is recorded once."""

    job = models.ForeignKey(Job, models.PROTECT, related_name="reviews")
    number = models.PositiveIntegerField()
    sent_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    sent_at = models.DateTimeField(default=timezone.now)
    outcome = models.CharField(max_length=10, choices=Outcome, default=Outcome.WAITING, db_index=True)
    engineer = models.CharField(_("engineer's name"), max_length=100, blank=True, validators=[one_printable_line])
    licence = models.CharField(_("licence number"), max_length=60, blank=True, validators=[one_printable_line])
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)
    entered_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    entered_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["job", "number"], name="review_number_unique"),
            models.UniqueConstraint(fields=["job"], condition=models.Q(outcome="waiting"), name="one_review_waiting"),
        ]

    def __str__(self) -> str:
        return _("Review %d") % self.number


class ReviewedTruss(models.Model):
    """A truss exactly as it was sent. It outlives the truss."""

    review = models.ForeignKey(Review, models.PROTECT, related_name="trusses")
    truss = models.ForeignKey(Truss, models.SET_NULL, null=True, related_name="reviewed")
    design = models.ForeignKey(Design, models.PROTECT, related_name="+")
    title_block = models.JSONField()
    revision_number = models.PositiveIntegerField(help_text="The revision that it is, or that releasing it would make.")

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "reviewed trusses"

    def __str__(self) -> str:
        return _("%(mark)s rev. %(number)s") % {"mark": self.mark, "number": self.revision_number}

    @property
    def mark(self) -> str:
        return self.title_block["mark"]

    def describes(self, truss: Truss) -> bool:
        return (self.truss_id, self.design_id, self.title_block) == (truss.pk, truss.design_id, truss.title_block)


class SealedFile(Permanent):
    """The PDF that the engineer sent back, byte for byte."""

    review = models.OneToOneField(Review, models.PROTECT, related_name="sealed")
    name = models.CharField(max_length=200)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    content = models.BinaryField()

    objects = PermanentQuerySet.as_manager()

    class Meta(Permanent.Meta):
        pass

    def __str__(self) -> str:
        return self.name
