from typing import Any

from django import template
from django.utils.translation import gettext_lazy as _

from ..models import AuditEntry

register = template.Library()

# A truss's own history tells of its definition and design.
_LABELS = {
    "name": _("Name"),
    "reference": _("Job number"),
    "address": _("Address"),
    "customer": _("Customer"),
    "mark": _("Mark"),
    "quantity": _("Quantity"),
    "due": _("Due"),
    "table": _("Table"),
    "build_on": _("Day to build"),
    "quote": _("On"),
    "reason": _("Reason"),
    "trusses": _("Trusses"),
    "engineer": _("Engineer"),
    "licence": _("Licence"),
    "remarks": _("Remarks"),
    "note": _("Note"),
    "verdict": _("Verdict"),
}


@register.filter
def particulars(entry: AuditEntry) -> str:
    """What an entry of a job's history changed, in a line."""
    changes = entry.changes
    told = [f"{label}: {_told(*changes[name])}" for name, label in _LABELS.items() if name in changes]
    return " · ".join([*told, str(_("Its loads"))] if "loads" in changes else told)


def _told(before: Any, after: Any) -> str:
    return f"{before} → {after or _('none')}" if before else str(after)
