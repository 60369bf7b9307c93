from collections.abc import Mapping
from typing import Any

from django.db import models, transaction
from django.utils.translation import gettext_lazy as _

from .summary import materials_of


class State(models.TextChoices):
    WAITING = "waiting", _("Waiting for loads")
    QUEUED = "queued", _("Waiting")
    RUNNING = "running", _("Designing")
    PASS = "pass", _("Passes")
    FAIL = "fail", _("Fails")
    REFUSED = "refused", _("Cannot be designed")
    ERROR = "error", _("Did not finish")


WITH_WORKERS = (State.QUEUED, State.RUNNING)
PENDING = (State.WAITING, *WITH_WORKERS)
TROUBLED = (State.FAIL, State.REFUSED, State.ERROR)


class Work(models.Model):
    """What design.queue keeps on a row that the workers take."""

    attempts = models.PositiveSmallIntegerField(default=0)
    claim = models.UUIDField(null=True)
    due_at = models.DateTimeField(null=True, help_text="When the sweeper steps in: a lease's end, or the next wake.")
    finished_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True


class Design(Work):
    """One input, designed once by one version of the engine. It is also the queue's record of that work."""

    key = models.CharField(max_length=64, unique=True, help_text="Hash of the input, software and engine.")
    input = models.JSONField(help_text="The truss file, in plain mm, N and kPa, with its catalogue.")
    software = models.CharField(max_length=40)
    engine = models.CharField(max_length=64, help_text="Hash of the engine's source.")
    created_at = models.DateTimeField(auto_now_add=True)
    retried_at = models.DateTimeField(null=True, help_text="When it was last asked for after not finishing.")

    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    result = models.JSONField(null=True)
    problems = models.JSONField(default=list, help_text="Why there is no result.")
    # Small extracts of the result, so that a list never loads it. Until there is one, the geometry is a sketch.
    geometry = models.JSONField(null=True)
    summary = models.JSONField(null=True)

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["state", "due_at"], name="design_due")]

    def __str__(self) -> str:
        return f"Design {self.pk}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A design never changes; request another.")
        with transaction.atomic():
            super().save(*args, **kwargs)
            list_materials(self.pk, self.result)

    @property
    def pending(self) -> bool:
        return self.state in PENDING

    @property
    def has_result(self) -> bool:
        return self.state in (State.PASS, State.FAIL)


class Process(models.Model):
    """One role of a running process, as it last reported it."""

    class Role(models.TextChoices):
        WEB = "web", _("Web server")
        DESIGN = "design", _("Design worker")
        PRINT = "print", _("Print worker")
        SWEEPER = "sweeper", _("Sweeper")

    role = models.CharField(max_length=10, choices=Role)
    host = models.CharField(max_length=255)
    pid = models.PositiveIntegerField()
    slots = models.PositiveSmallIntegerField(help_text="How many things it does at once.")
    software = models.CharField(max_length=40)
    engine = models.CharField(max_length=64)
    seen_at = models.DateTimeField()

    class Meta:
        ordering = ["role", "host", "pid"]

    def __str__(self) -> str:
        return f"{self.get_role_display()} {self.host}:{self.pid}"


class Material(models.Model):
    """A lumber or a plate series and the designs that hold it, so that a recall reads no result."""

    class Kind(models.TextChoices):
        LUMBER = "lumber"
        PLATES = "plates"

    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=200)
    designs = models.ManyToManyField(Design, related_name="materials")

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["kind", "name"], name="material_unique")]

    def __str__(self) -> str:
        return self.name


def list_materials(design_id: int, result: Mapping[str, Any] | None) -> None:
    """Belongs in the transaction that stores the result, or a recall could miss the design."""
    for kind, name in sorted(materials_of(result)) if result else ():
        Material.objects.get_or_create(kind=kind, name=name)[0].designs.add(design_id)
