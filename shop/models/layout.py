from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from .jobs import Job, Truss, one_printable_line


class Block(models.Model):
    """A rectangle of roof or floor, from which a set of the job's trusses is laid out."""

    job = models.ForeignKey(Job, models.PROTECT, related_name="blocks")
    name = models.CharField(_("name"), max_length=40, validators=[one_printable_line])
    definition = models.JSONField(help_text="Its size, ends and place, as typed.")
    laid = models.JSONField(help_text="The set as it was laid out. Where a truss differs, it was edited by hand.")
    version = models.PositiveIntegerField(default=1)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("block-edit", args=[self.pk])

    def trusses_by_key(self) -> dict[str, Truss]:
        if not self.pk:
            return {}
        parts = self.parts.select_related("truss__design").prefetch_related("truss__revisions")
        light = parts.defer(*(f"truss__design__{name}" for name in ("result", "input", "geometry")))
        return {part.key: part.truss for part in light}


class BlockPart(models.Model):
    """The truss that is one member of a block's set."""

    block = models.ForeignKey(Block, models.CASCADE, related_name="parts")
    key = models.CharField(max_length=40)
    truss = models.OneToOneField(Truss, models.CASCADE, related_name="block_part")

    class Meta:
        constraints = [models.UniqueConstraint("block", "key", name="part_unique_in_block")]

    def __str__(self) -> str:
        return self.key
