from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe

from design.drawings.joint_detail import joint_detail
from design.models import Design
from shop.models import Revision

from ..models import NonConformance, Verdict
from ..services.assessment import jsi_text

register = template.Library()
register.filter("jsi", jsi_text)


@register.filter
def plies_of(revision: Revision) -> int:
    return int(Design.objects.values_list("summary__plies", flat=True).get(pk=revision.design_id))


@register.inclusion_tag("qc/_verdict.html")
def verdict(value: str) -> dict[str, Any]:
    return {"verdict": Verdict(value)}


@register.inclusion_tag("qc/_decisions_due.html")
def decisions_due(most: int = 10) -> dict[str, Any]:
    cases = NonConformance.objects.filter(state=NonConformance.State.OPEN)
    return {"count": cases.count(), "cases": cases.select_related("hold", "run__revision")[:most]}


@register.simple_tag
def detail(result: dict[str, Any], entry: dict[str, Any], imperial: bool) -> SafeString:
    # joint_detail escapes all the text that it draws.
    return mark_safe(joint_detail(result, entry, imperial=imperial))
