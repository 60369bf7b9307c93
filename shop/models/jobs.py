import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from design.models import Design

from .catalogue import Catalogue

if TYPE_CHECKING:
    from .production import Revision


def one_printable_line(text: str) -> None:
    if not text.replace("\xa0", " ").isprintable():
        raise ValidationError(_("Use one line of printable characters."))


def inherited(own: Mapping[str, Any], from_job: Mapping[str, Any]) -> dict[str, Any]:
    """A truss's loads over its job's, key by key; so too within the wind and the building."""
    loads = _over(own, from_job)
    for key in ("wind", "building"):
        if isinstance(own.get(key), Mapping) and isinstance(from_job.get(key), Mapping):
            loads[key] = _over(own[key], from_job[key])
    # The job's roof snow belongs with its code, `given`.
    if own.get("snow") is None and own.get("code") is not None and str(own["code"]).strip().lower() != "given":
        loads.pop("snow", None)
    return loads


def _over(own: Mapping[str, Any], from_job: Mapping[str, Any]) -> dict[str, Any]:
    return {**own, **{key: value for key, value in from_job.items() if own.get(key) is None}}


class CustomerManager(models.Manager["Customer"]):
    def named(self, name: str) -> "Customer":
        """The customer of this name, or a new one that is not saved yet."""
        return self.filter(name__iexact=name).first() or self.model(name=name)


class Customer(models.Model):
    name = models.CharField(_("name"), max_length=100, validators=[one_printable_line])
    contact = models.CharField(_("contact"), max_length=100, blank=True, validators=[one_printable_line])
    phone = models.CharField(_("phone"), max_length=40, blank=True, validators=[one_printable_line])
    email = models.EmailField(_("email"), blank=True)
    address = models.CharField(_("address"), max_length=200, blank=True, validators=[one_printable_line])

    objects = CustomerManager()

    class Meta:
        ordering = [Lower("name")]
        constraints = [models.UniqueConstraint(Lower("name"), name="customer_name_unique")]

    def __str__(self) -> str:
        return self.name


class Stage(models.TextChoices):
    QUOTE = "quote", _("Quote")
    DESIGN = "design", _("Design")
    REVIEW = "review", _("Engineering review")
    RELEASED = "released", _("Released")
    PRODUCTION = "production", _("Production")
    SHIPPED = "shipped", _("Shipped")
    CANCELLED = "cancelled", _("Cancelled")


CLOSED = (Stage.SHIPPED, Stage.CANCELLED)


class Job(models.Model):
    name = models.CharField(_("job name"), max_length=100, validators=[one_printable_line])
    customer = models.ForeignKey(Customer, models.PROTECT, null=True, blank=True, related_name="jobs")
    address = models.CharField(_("site address"), max_length=200, blank=True, validators=[one_printable_line])
    reference = models.CharField(_("job number"), max_length=40, blank=True, validators=[one_printable_line])
    loads = models.JSONField(help_text="The `loads` of a truss file, as typed. The job's trusses inherit them.")
    stage = models.CharField(_("stage"), max_length=12, choices=Stage, default=Stage.DESIGN)
    due = models.DateField(_("due date"), null=True, blank=True)
    table = models.ForeignKey(
        "shop.Table", models.PROTECT, null=True, blank=True, related_name="jobs", help_text="Where it is to be built."
    )
    build_on = models.DateField(_("day to build"), null=True, blank=True)
    cancelled_from = models.CharField(max_length=12, choices=Stage, blank=True)
    cancelled_because = models.CharField(_("reason"), max_length=200, blank=True, validators=[one_printable_line])
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["stage", "due"], name="jobs_by_stage")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.pk])

    @property
    def is_closed(self) -> bool:
        return self.stage in CLOSED

    @property
    def is_late(self) -> bool:
        return not self.is_closed and self.due is not None and self.due < timezone.localdate()

    def truss_file(
        self, definition: Mapping[str, Any], mark: str, catalogue: Catalogue | None = None
    ) -> dict[str, Any]:
        """A whole truss file: the definition, named by its mark, over this job's loads and the plant's catalogue."""
        loads = {} if definition.get("loads") is None else definition["loads"]
        if isinstance(loads, Mapping):
            loads = inherited(loads, self.loads)
        return (catalogue or Catalogue.current()).supply({**definition, "name": mark, "loads": loads})


class TrussQuerySet(models.QuerySet["Truss"]):
    def with_designs(self) -> "TrussQuerySet":
        """Results are large, so each is read only if it is used."""
        return self.select_related("design").defer("design__result")


class Truss(models.Model):
    job = models.ForeignKey(Job, models.PROTECT, related_name="trusses")
    mark = models.CharField(_("mark"), max_length=30, validators=[one_printable_line])
    quantity = models.PositiveIntegerField(
        _("quantity"), default=1, validators=[MinValueValidator(1), MaxValueValidator(9999)]
    )
    definition = models.JSONField(help_text="A truss file, as typed. Loads that it leaves out are the job's.")
    version = models.PositiveIntegerField(default=1, help_text="Counts the edits of the truss itself.")
    # Replaced in the same transaction as anything it depends on, except the catalogue.
    design = models.ForeignKey(Design, models.PROTECT, related_name="+")
    is_girder = models.BooleanField(_("girder"), default=False, help_text="It is meant to carry other trusses.")
    carried_loads = models.JSONField(default=list, help_text="The point loads from the trusses that hang on it.")
    awaits_loads = models.BooleanField(default=False, help_text="Those are not known, so its design is a stand-in.")
    mirrored_about = models.FloatField(null=True, help_text="Its span when it was mirrored, while it stays so.")
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects = TrussQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "trusses"
        constraints = [models.UniqueConstraint("job", Lower("mark"), name="mark_unique_in_job")]
        indexes = [
            models.Index(fields=["job"], condition=models.Q(awaits_loads=True), name="awaiting_loads"),
            # Search and trace read these alone, and not the rows.
            models.Index(fields=["mark", "job"], name="trusses_by_mark"),
            models.Index(fields=["design", "job"], name="jobs_by_design"),
        ]

    def __str__(self) -> str:
        return self.mark

    def get_absolute_url(self) -> str:
        return reverse("truss", args=[self.pk])

    @property
    def order(self) -> list[Any]:
        """Sorts T2 before T10."""
        return [int(part) if index % 2 else part for index, part in enumerate(re.split("([0-9]+)", self.mark.lower()))]

    @property
    def latest_revision(self) -> "Revision | None":
        return max(self.revisions.all(), key=lambda revision: revision.number, default=None)

    @property
    def current_revision(self) -> "Revision | None":
        """The latest, unless the truss or its title block has changed since."""
        latest = self.latest_revision
        return latest if latest and latest.describes(self) else None

    def is_outdated_by(self, catalogue: Catalogue) -> bool:
        """Whether it would now be designed from other stock, prices or values."""
        return self.design.input.get("catalogue") != catalogue.for_truss(self.definition)

    @property
    def truss_file(self) -> dict[str, Any]:
        return self.truss_file_of(self.definition)

    def truss_file_of(self, definition: Mapping[str, Any], catalogue: Catalogue | None = None) -> dict[str, Any]:
        """What this truss would be designed from with that definition. What it carries follows its own point loads."""
        truss_file = self.job.truss_file(definition, self.mark, catalogue)
        own = [] if definition.get("point_loads") is None else definition["point_loads"]
        if self.carried_loads and isinstance(own, list | tuple):
            truss_file["point_loads"] = [*own, *self.carried_loads]
        return truss_file

    @property
    def carries_nothing(self) -> bool:
        """A girder with no truss hung on it, and no point or line load typed in."""
        typed = self.definition.get("point_loads") or self.definition.get("line_loads")
        return self.is_girder and not (typed or self.carried_loads or self.awaits_loads)

    @property
    def file_name(self) -> str:
        return f"{self.job.reference or self.job.name} {self.mark}"

    @property
    def title_block(self) -> dict[str, Any]:
        job = self.job
        return {
            "job": job.name,
            "customer": job.customer.name if job.customer else "",
            "address": job.address,
            "reference": job.reference,
            "mark": self.mark,
            "quantity": self.quantity,
        }
