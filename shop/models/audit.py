from collections.abc import Sequence
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from .jobs import Job
from .people import User


def actions() -> Sequence[tuple[str, Any]]:
    """A function, so that a new action needs no migration."""
    return AuditEntry.Action.choices


class AuditEntry(models.Model):
    """Who changed what, and when."""

    class Action(models.TextChoices):
        CUSTOMER_ADDED = "customer_added", _("added the customer")
        CUSTOMER_CHANGED = "customer_changed", _("changed the customer")
        CUSTOMER_REMOVED = "customer_removed", _("removed the customer")
        JOB_OPENED = "job_opened", _("opened the job")
        JOB_CHANGED = "job_changed", _("changed the job")
        TRUSS_ADDED = "truss_added", _("added")
        TRUSS_CHANGED = "truss_changed", _("changed")
        TRUSS_REMOVED = "truss_removed", _("removed")
        TRUSS_HUNG = "truss_hung", _("hung")
        TRUSS_UNHUNG = "truss_unhung", _("took down")
        JOB_COPIED = "job_copied", _("copied the job from")
        BLOCK_ADDED = "block_added", _("laid out")
        BLOCK_CHANGED = "block_changed", _("changed the block")
        BLOCK_REMOVED = "block_removed", _("removed the block")
        SCHEDULE_IMPORTED = "schedule_imported", _("imported the schedule")
        CLIMATE_IMPORTED = "climate_imported", _("imported the climate table")
        TOWN_ADDED = "town_added", _("added the town")
        TOWN_CHANGED = "town_changed", _("changed the town")
        TOWN_REMOVED = "town_removed", _("removed the town")
        JOB_IMPORTED = "job_imported", _("imported the job")
        QUOTE_DRAFTED = "quote_drafted", _("drafted")
        QUOTE_DISCARDED = "quote_discarded", _("discarded")
        QUOTE_SENT = "quote_sent", _("sent")
        QUOTE_CHANGED = "quote_changed", _("changed")
        JOB_PRINTED = "job_printed", _("printed")
        QUOTE_ACCEPTED = "quote_accepted", _("took the order for")
        JOB_QUOTED = "job_quoted", _("made a quote of")
        JOB_PLANNED = "job_planned", _("planned")
        JOB_CANCELLED = "job_cancelled", _("cancelled")
        JOB_REOPENED = "job_reopened", _("reopened")
        STAGE_REACHED = "stage_reached", _("moved the job to")
        REVIEW_ASKED = "review_asked", _("sent the engineer")
        REVIEW_APPROVED = "review_approved", _("recorded the approval of")
        REVIEW_RETURNED = "review_returned", _("recorded that the engineer sent back")
        REVIEW_WITHDRAWN = "review_withdrawn", _("withdrew")
        MARKED_CUT = "marked_cut", _("marked as cut")
        SHIPMENT_SENT = "shipment_sent", _("shipped")
        MARK_UNDONE = "mark_undone", _("took back")
        TRUSS_RELEASED = "truss_released", _("released")
        RUN_STARTED = "run_started", _("recorded the run")
        RUN_REMOVED = "run_removed", _("removed the run")
        RUN_INSPECTED = "run_inspected", _("inspected a truss of")
        INSPECTION_CORRECTED = "inspection_corrected", _("corrected an inspection of")
        PHOTO_ADDED = "photo_added", _("added a photo to an inspection of")
        HOLD_PLACED = "hold_placed", _("put a hold on")
        HOLD_LIFTED = "hold_lifted", _("lifted a hold on")
        DECISION_MADE = "decision_made", _("decided on a failed truss of")
        PLANT_ADDED = "plant_added", _("added the table or shift")
        PLANT_CHANGED = "plant_changed", _("changed")
        CATALOGUE_ADDED = "catalogue_added", _("added")
        CATALOGUE_CHANGED = "catalogue_changed", _("changed")
        CATALOGUE_REMOVED = "catalogue_removed", _("removed")
        SERIES_CONFIRMED = "catalogue_confirmed", _("confirmed")
        SERIES_UNCONFIRMED = "catalogue_unconfirmed", _("withdrew the confirmation of")
        SERIES_MADE_DEFAULT = "catalogue_default", _("set the default series to")
        PERSON_ADDED = "person_added", _("added the person")
        PERSON_CHANGED = "person_changed", _("changed the person")
        PASSWORD_SET = "password_set", _("set the password of")
        TOKEN_ISSUED = "token_issued", _("made the token")
        TOKEN_REVOKED = "token_revoked", _("revoked the token")

    at = models.DateTimeField(auto_now_add=True)
    actor = models.ForeignKey(User, models.PROTECT, related_name="+")
    action = models.CharField(max_length=30, choices=actions)
    subject = models.CharField(max_length=100)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="history")
    changes = models.JSONField(default=dict, help_text="Each changed field's value before and after.")

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "audit entries"

    def __str__(self) -> str:
        return f"{self.actor} {_LABELS.get(self.action, self.action)} {self.subject}"


# Django's own look-up lists every action afresh for each entry.
_LABELS = dict(AuditEntry.Action.choices)
