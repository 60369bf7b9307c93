"""The plant's rates, and the quotes made from them."""

import datetime
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from design.core.fields import parsed
from design.material.terms import Rates

from .jobs import Job
from .people import User


class PlantRates(models.Model):
    """There is one, once a manager has saved it."""

    definition = models.JSONField(default=dict)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_set_of_rates")]

    def __str__(self) -> str:
        return _("the plant's rates")

    @classmethod
    def current(cls) -> "PlantRates":
        return cls.objects.first() or cls(pk=1)

    @property
    def rates(self) -> Rates:
        return parsed(Rates, self.definition)


class QuoteManager(models.Manager["Quote"]):
    def get_queryset(self) -> models.QuerySet["Quote"]:
        return super().get_queryset().defer("pdf", "letterhead")


class Quote(models.Model):
    """A draft is priced afresh whenever it is shown. Sending it stores all that it says."""

    job = models.ForeignKey(Job, models.PROTECT, related_name="quotes")
    version = models.PositiveIntegerField()
    terms = models.JSONField(help_text="Markup, discount, taxes, extra lines, validity and conditions.")

    sent_at = models.DateTimeField(null=True, blank=True)
    sent_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    total = models.DecimalField(max_digits=14, decimal_places=2, null=True, blank=True)
    valid_until = models.DateField(null=True, blank=True)
    offer = models.JSONField(null=True, blank=True, help_text="What the customer reads.")
    costing = models.JSONField(null=True, blank=True, help_text="What only managers read.")
    basis = models.JSONField(null=True, blank=True, help_text="Each truss's id, mark, quantity and design.")
    letterhead = models.JSONField(null=True, blank=True)
    pdf = models.BinaryField(default=b"", blank=True, help_text="As it was first printed.")

    superseded_at = models.DateTimeField(null=True, blank=True)
    accepted_at = models.DateTimeField(null=True, blank=True)
    accepted_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")

    objects = QuoteManager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["job", "version"], name="quote_version_unique"),
            models.UniqueConstraint(fields=["job"], condition=models.Q(sent_at=None), name="one_draft_quote"),
        ]

    def __str__(self) -> str:
        return _("Quote %s") % self.number

    def save(self, *args: Any, **options: Any) -> None:
        if self.pk and Quote.objects.filter(pk=self.pk, sent_at__isnull=False).exists():
            raise TypeError("A sent quote never changes; send a new version.")
        super().save(*args, **options)

    def get_absolute_url(self) -> str:
        return reverse("quote", args=[self.pk])

    @property
    def number(self) -> str:
        return self.offer["number"] if self.offer else f"{self.job.reference or self.job_id}-{self.version}"

    @property
    def expired(self) -> bool:
        return not self.accepted_at and (self.valid_until or datetime.date.max) < timezone.localdate()

    @property
    def state(self) -> str:
        steps = {"superseded": self.superseded_at, "accepted": self.accepted_at, "expired": self.expired}
        return next((name for name, so in steps.items() if so), "sent") if self.sent_at else "draft"

    @property
    def state_in_words(self) -> str:
        return {
            "draft": _("Draft"),
            "sent": _("Sent"),
            "expired": _("Expired"),
            "accepted": _("Accepted"),
            "superseded": _("Superseded"),
        }[self.state]
