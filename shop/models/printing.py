"""Stored PDFs. All of them can be made again, so they are pruned once nobody asks for them."""

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from design.models import Work

from .jobs import Job
from .people import Units, User
from .plant import Paper


class Progress(models.TextChoices):
    WAITING = "waiting", _("Waiting")  # a package for its designs, and a sheet for its turn
    PRINTING = "printing", _("Drawing the sheets")  # a package alone
    QUEUED = "queued", _("Waiting for a worker")
    RUNNING = "running", _("Binding")
    DONE = "done", _("Ready")
    ERROR = "error", _("Did not finish")


FINISHED = (Progress.DONE, Progress.ERROR)


class Sheet(Work):
    """One drawing, plan or batch of tags. Its key covers all that it shows, so a change makes another sheet."""

    key = models.CharField(max_length=64, unique=True)
    state = models.CharField(max_length=10, choices=Progress, default=Progress.WAITING)
    used_at = models.DateTimeField(default=timezone.now, db_index=True)
    problem = models.TextField(blank=True)
    pages = models.PositiveIntegerField(default=0)
    order = models.JSONField(help_text="What to draw.")
    pdf = models.BinaryField(default=b"")

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["state", "due_at"], name="sheet_due")]

    def __str__(self) -> str:
        return f"Sheet {self.pk}"


class Package(Work):
    """The latest printing of a job in one form. As work, it is the binding of its sheets."""

    class Kind(models.TextChoices):
        DESIGN = "design", _("Design package")
        SHOP = "shop", _("Shop package")
        BOTH = "both", _("Design and shop package")
        TAGS = "tags", _("Truss tags")

    job = models.ForeignKey(Job, models.CASCADE, related_name="packages")
    kind = models.CharField(max_length=10, choices=Kind)
    paper = models.CharField(max_length=10, choices=Paper)
    units = models.CharField(max_length=10, choices=Units)
    site = models.CharField(max_length=300, help_text="The address in its QR codes, unless the plant has one.")
    requested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(default=timezone.now, db_index=True)

    state = models.CharField(max_length=10, choices=Progress, default=Progress.WAITING)
    key = models.CharField(max_length=64, blank=True, help_text="Hash of the contents.")
    sheets = models.ManyToManyField(Sheet, related_name="packages")
    file = models.UUIDField(null=True, help_text="The claim under which its parts were stored.")
    pages = models.PositiveIntegerField(default=0)
    size = models.PositiveBigIntegerField(default=0, help_text="In bytes.")
    lacks_sheets = models.BooleanField(default=False, help_text="Some failed, so printing it again tries those again.")
    problems = models.JSONField(default=list, help_text="What is wrong in it or left out, or why there is no PDF.")
    contents = models.JSONField(default=dict)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["job", "kind", "paper", "units"], name="package_unique")]
        indexes = [models.Index(fields=["state", "due_at"], name="package_due")]

    def __str__(self) -> str:
        return str(self.get_kind_display())

    def get_absolute_url(self) -> str:
        return reverse("package", args=[self.pk])

    @property
    def finished(self) -> bool:
        return self.state in FINISHED


class PackagePart(models.Model):
    """A slice of a package's PDF. No process holds the whole of a large one, and no write takes long."""

    package = models.ForeignKey(Package, models.CASCADE, related_name="parts")
    file = models.UUIDField()
    data = models.BinaryField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Part {self.pk}"
