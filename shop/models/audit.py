from django.db import models
from django.utils.translation import gettext_lazy as _

from .jobs import Job
from .people import User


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
        PERSON_ADDED = "person_added", _("added the person")
        PERSON_CHANGED = "person_changed", _("changed the person")
        PASSWORD_SET = "password_set", _("set the password of")
        TOKEN_ISSUED = "token_issued", _("made the token")
        TOKEN_REVOKED = "token_revoked", _("revoked the token")

    at = models.DateTimeField(auto_now_add=True)
    actor = models.ForeignKey(User, models.PROTECT, related_name="+")
    action = models.CharField(max_length=30, choices=Action)
    subject = models.CharField(max_length=100)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="history")
    changes = models.JSONField(default=dict, help_text="Each changed field's value before and after.")

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "audit entries"

    def __str__(self) -> str:
        return f"{self.actor} {self.get_action_display()} {self.subject}"
