"""What the plant builds with. Each row is one entry of a truss file's `catalogue`, in plain numbers."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import Any, ClassVar

from django.apps import apps
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext as _

from design.core.errors import refusal
from design.core.fields import parsed
from design.core.lumber import Lumber, parse_lumber
from design.core.spec import catalogue as engine
from design.core.spec.us_rules import PlantQuality
from design.models import Design

from .people import User

Json = dict[str, Any]


def version_of(values: object) -> str:
    """Tells whether what someone saw on a page is still what is stored."""
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:16]


def listed_values(series: Mapping[str, Any]) -> Json:
    """The part of a series that is checked against its listing: all but the sizes in stock and their prices."""
    return {key: value for key, value in series.items() if key not in ("sizes", "confirmed")}


class Entry(models.Model):
    section: ClassVar[str]  # the catalogue's list that holds it

    definition = models.JSONField(default=dict)

    class Meta:
        abstract = True
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.definition.get("name", "")

    @property
    def entry(self) -> Json:
        return self.definition


class StockLumber(Entry):
    section = "lumber"


class Composite(Entry):
    section = "composites"

    def get_absolute_url(self) -> str:
        return reverse("composite", args=[self.pk])


class PlateSeries(Entry):
    section = "plates"

    is_default = models.BooleanField(default=False)
    confirmed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    confirmed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-is_default", "pk"]
        verbose_name_plural = "plate series"
        constraints = [
            models.UniqueConstraint(fields=["is_default"], condition=models.Q(is_default=True), name="one_default")
        ]

    def get_absolute_url(self) -> str:
        return reverse("series", args=[self.pk])

    @property
    def entry(self) -> Json:
        return {**self.definition, "confirmed": self.confirmed_at is not None}

    @property
    def version(self) -> str:
        return version_of(listed_values(self.definition))


class Catalogue:
    """All the entries at one moment; read it with `Catalogue.current()`."""

    def __init__(self, rows: list[Entry], quality: PlantQuality | None = None) -> None:
        self.rows = rows
        # Left out while it is the default, so that designs from before it was set stay current.
        self.C_q = quality.model_dump() if quality and quality != PlantQuality() else None
        self.document: dict[str, list[Json]] = {
            section: [row.entry for row in rows if row.section == section]
            for section in ("composites", "lumber", "plates")
        }

    @classmethod
    def current(cls) -> "Catalogue":
        plant: Any = apps.get_model("shop", "Plant")  # its module needs this one
        rows = [*Composite.objects.all(), *StockLumber.objects.all(), *PlateSeries.objects.all()]
        return cls(rows, plant.current().quality)

    @cached_property
    def values(self) -> engine.Catalogue:
        return _parsed(json.dumps(self.document))

    @property
    def series_names(self) -> list[str]:
        """The default first."""
        return [series["name"] for series in self.document["plates"]]

    @property
    def lumber_names(self) -> tuple[str, ...]:
        return self.values.lumber_names

    def parse_lumber(self, text: str) -> Lumber:
        return parse_lumber(text, self.values.composite_lumber)

    def supply(self, truss_file: Mapping[str, Any]) -> Json:
        """The truss file with this catalogue in it. It may not bring its own."""
        if truss_file.get("catalogue") is not None:
            raise refusal("catalogue", _("is always the plant's own, so leave it out"))
        return {**truss_file, "catalogue": self.for_truss(truss_file)}

    def for_truss(self, truss_file: Mapping[str, Any]) -> Json:
        """With the one series that it uses, so that a change to another leaves its design current."""
        plates = self.document["plates"]
        # A name that is unknown gets every series, for the engine's refusal to suggest from.
        with suppress(ValueError):
            name = self.values.series_named(truss_file.get("plate_series")).name
            plates = [series for series in plates if series["name"] == name]
        lumber = sorted(self.document["lumber"], key=lambda item: item["name"])
        return {**self.document, "lumber": lumber, "plates": plates} | ({"C_q": self.C_q} if self.C_q else {})

    def disowns(self, design: Design) -> bool:
        """Whether the design rests on strengths, or on a confirmation, that the plant no longer stands by."""
        if not (used := design.input.get("catalogue")):
            return False
        # The plant's C_q decides which joints are counted.
        if design.input.get("us_rules", {}).get("joints") and used.get("C_q") != self.C_q:
            return True
        then = used["plates"][0]
        now = next((series for series in self.document["plates"] if series["name"] == then["name"]), None)
        if now is None or listed_values(now) != listed_values(then) or (then["confirmed"] and not now["confirmed"]):
            return True
        changed = {each["name"] for each in used["composites"] if each not in self.document["composites"]}
        pieces = design.geometry["pieces"] if changed and design.geometry else []
        return any(piece["lumber"].partition(" ")[2] in changed for piece in pieces)


@lru_cache(maxsize=4)
def _parsed(document: str) -> engine.Catalogue:
    return parsed(engine.Catalogue, json.loads(document))
