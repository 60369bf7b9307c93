from typing import Any

from django.db import models
from django.utils.translation import gettext as _

from shop.models import Revision, Run

# In the plant a truss is one of a run. On site its tag gives only its revision.
Subject = Run | Revision
LONGEST_LOCATION = 80


def links_to(subject: Subject) -> dict[str, Subject]:
    return {"run" if isinstance(subject, Run) else "installed": subject}


def one_subject(name: str) -> models.CheckConstraint:
    either = models.Q(run__isnull=True, installed__isnull=False) | models.Q(run__isnull=False, installed__isnull=True)
    return models.CheckConstraint(condition=either, name=name)


class OfOneTruss(models.Model):
    """A record of a truss in the plant, which has a `run`, or on site, which has a revision and a location."""

    run = models.ForeignKey(Run, models.PROTECT, null=True, related_name="%(class)ss")
    installed = models.ForeignKey(Revision, models.PROTECT, null=True, blank=True, related_name="site_%(class)ss")
    location = models.CharField(max_length=LONGEST_LOCATION, blank=True, help_text="On site, which truss it is.")

    class Meta:
        abstract = True

    @property
    def on_site(self) -> bool:
        return self.installed_id is not None

    @property
    def plant_run(self) -> Run:
        assert self.run is not None, "A truss on site has no run."
        return self.run

    @property
    def subject(self) -> Subject:
        return self.installed or self.plant_run

    @property
    def revision(self) -> Revision:
        return self.installed or self.plant_run.revision

    @property
    def task(self) -> dict[str, Any]:
        """The query that opens its truss on the tablet."""
        return {"site": self.installed_id} if self.on_site else {"run": self.run_id}

    @property
    def where(self) -> str:
        if self.on_site:
            return _("On site: %s") % self.location
        return f"{self.plant_run.table}, {self.plant_run.shift}"
