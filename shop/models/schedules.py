from django.db import models
from django.urls import reverse

from design.schedule.entries import Entry, Fault, Hung

from .jobs import Job
from .people import User


class Upload(models.Model):
    """A schedule as it was read for a job. It changes no truss until it is imported, and is dropped after a week."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="+")
    by = models.ForeignKey(User, models.CASCADE, related_name="+")
    name = models.CharField(max_length=100)
    content = models.BinaryField()
    sheet = models.CharField(max_length=100, blank=True)
    sheets = models.JSONField(default=list, help_text="Those to choose from, if several hold a table.")
    notes = models.JSONField(default=list)
    places = models.JSONField(default=dict, help_text="Each column's letter and title, for naming it in a fault.")
    unknown = models.JSONField(default=list, help_text="The columns that a schedule does not have.")
    header_faults = models.JSONField(default=list)
    outcome = models.JSONField(null=True, help_text="How many marks were added, replaced and left, once imported.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("schedule", args=[self.pk])

    @property
    def faults(self) -> list[Fault]:
        of_rows = self.rows.values_list("faults", flat=True)
        return [Fault(*fault) for faults in (self.header_faults, *of_rows) for fault in faults]


class UploadRow(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="rows")
    line = models.PositiveIntegerField()
    mark = models.CharField(max_length=30, blank=True)
    quantity = models.PositiveIntegerField()
    definition = models.JSONField()
    understood = models.JSONField(null=True, help_text="With the job's loads, in plain numbers.")
    girder = models.BooleanField(null=True)
    carries = models.JSONField(null=True)
    faults = models.JSONField(default=list)
    checked = models.BooleanField(help_text="It has a fault, or its truss has been framed.")
    sketch = models.JSONField(null=True)

    class Meta:
        ordering = ["line"]
        constraints = [models.UniqueConstraint("upload", "line", name="line_unique_in_upload")]

    def __str__(self) -> str:
        return self.mark

    @property
    def entry(self) -> Entry:
        carries = None if self.carries is None else [Hung(*each) for each in self.carries]
        faults = [Fault(*each) for each in self.faults]
        return Entry(
            self.mark, self.quantity, self.definition, self.girder, carries, self.line, faults, self.understood
        )
