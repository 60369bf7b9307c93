from django.db import models
from django.utils.translation import gettext_lazy as _

from .jobs import Truss


class End(models.TextChoices):
    LEFT = "left", _("Left end")
    RIGHT = "right", _("Right end")


class Chord(models.TextChoices):
    TOP = "top", _("Top chord")
    BOTTOM = "bottom", _("Bottom chord")


class Hanging(models.Model):
    """One end of a truss, borne by a girder at one place. A mark hangs once for each of its trusses on that girder."""

    truss = models.ForeignKey(Truss, models.CASCADE, related_name="hangings")
    girder = models.ForeignKey(Truss, models.CASCADE, related_name="carried")
    bearing = models.CharField(max_length=5, choices=End, help_text="The end of the truss that hangs.")
    at = models.FloatField(help_text="mm from the left end of the girder's bottom chord.")
    chord = models.CharField(
        max_length=6,
        choices=Chord,
        blank=True,
        help_text="The girder's. If blank, each of the truss's chords bears on the same one.",
    )

    class Meta:
        ordering = ["at", "pk"]

    def __str__(self) -> str:
        return _("%(truss)s on %(girder)s") % {"truss": self.truss, "girder": self.girder}

    def again(self, truss_id: int, girder_id: int, at: float) -> "Hanging":
        """Another, not saved yet, by the same end and on the same chord."""
        return Hanging(truss_id=truss_id, girder_id=girder_id, at=at, bearing=self.bearing, chord=self.chord)
