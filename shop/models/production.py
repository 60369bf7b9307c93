"""What was released, what was built from it, and what may not leave."""

from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import get_random_string
from django.utils.translation import gettext_lazy as _

from design.models import Design

from .jobs import Truss
from .people import User
from .permanent import Permanent, PermanentQuerySet
from .plant import Shift, Table


def new_code() -> str:
    """Short enough for a coarse QR code, with no letters that are mistaken for each other."""
    return get_random_string(12, "abcdefghjkmnpqrstuvwxyz23456789")


class Revision(Permanent):
    """A truss as it was released: its design and its title block."""

    truss = models.ForeignKey(Truss, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    design = models.ForeignKey(Design, models.PROTECT, related_name="+")
    title_block = models.JSONField(help_text="The job, customer, address, reference, mark and quantity at release.")
    code = models.CharField(max_length=12, unique=True, default=new_code)
    released_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    released_at = models.DateTimeField(default=timezone.now)

    objects = PermanentQuerySet.as_manager()

    class Meta(Permanent.Meta):
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["truss", "number"], name="revision_number_unique")]
        indexes = [models.Index(fields=["design", "truss"], name="released_by_design")]

    def __str__(self) -> str:
        return _("%(mark)s rev. %(number)s") % {"mark": self.mark, "number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.pk])

    @property
    def mark(self) -> str:
        return self.title_block["mark"]

    @property
    def job_name(self) -> str:
        return self.title_block["job"]

    @property
    def file_name(self) -> str:
        return f"{self.title_block['reference'] or self.job_name} {self.mark} rev {self.number}"

    @property
    def title(self) -> dict[str, Any]:
        """The fields of a drawing's TitleBlock."""
        date = timezone.localdate(self.released_at).isoformat()
        return {**self.title_block, "revision": str(self.number), "date": date}

    @property
    def superseded(self) -> bool:
        return any(other.number > self.number for other in self.truss.revisions.all())

    def describes(self, truss: Truss) -> bool:
        return self.design_id == truss.design_id and self.title_block == truss.title_block


class RunQuerySet(models.QuerySet["Run"]):
    def for_listing(self) -> "RunQuerySet":
        """With all that a row shows, in a fixed number of queries."""
        rows = self.select_related("revision__truss", "table", "shift").defer("revision__truss__definition")
        return rows.prefetch_related("holds", "revision__truss__revisions")


class Run(models.Model):
    """Some trusses of one revision, built on one table in one shift."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="runs")
    count = models.PositiveIntegerField(_("count"), validators=[MinValueValidator(1), MaxValueValidator(9999)])
    table = models.ForeignKey(Table, models.PROTECT, related_name="runs", verbose_name=_("table"))
    shift = models.ForeignKey(Shift, models.PROTECT, related_name="runs", verbose_name=_("shift"))
    date = models.DateField(_("date"), default=timezone.localdate, db_index=True)
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    entry = models.ForeignKey("shop.FloorEntry", models.PROTECT, null=True, blank=True, related_name="runs")

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.count} × {self.revision}, {self.date.isoformat()}"

    @property
    def on_hold(self) -> bool:
        return any(hold.lifted_at is None for hold in self.holds.all())


class Hold(models.Model):
    """One reason why a run may not leave. The run is free once all of them are lifted."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="holds")
    reason = models.CharField(max_length=200)
    placed_at = models.DateTimeField(auto_now_add=True)
    lifted_at = models.DateTimeField(null=True, db_index=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.reason
