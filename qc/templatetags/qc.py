from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe

from design.drawings.joint_detail import joint_detail
from design.models import Design
from shop.models import Job, Revision, User

from ..models import NonConformance, Verdict
from ..reports.samples import on_site
from ..services.assessment import jsi_text

SITE_INSPECTIONS_SHOWN = 50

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
    return {"count": cases.count(), "cases": cases.select_related("hold", "run__revision", "installed")[:most]}


@register.simple_tag
def unclosed_count() -> int:
    return NonConformance.objects.unclosed().count()


@register.inclusion_tag("qc/_site_cases.html")
def site_cases(job: Job) -> dict[str, Any]:
    return {"cases": NonConformance.objects.unclosed().filter(installed__truss__job=job).select_related("installed")}


@register.inclusion_tag("qc/_failed_on_site.html")
def failed_on_site(most: int = 5) -> dict[str, Any]:
    """They hold no run, and their jobs have mostly shipped, so no tile or column of the board has them."""
    cases = NonConformance.objects.unclosed().filter(run=None)
    return {"count": cases.count(), "cases": cases.select_related("installed")[:most]}


@register.inclusion_tag("qc/_site_of_job.html")
def site_inspections(job: Job, user: User, has_shipped: object) -> dict[str, Any]:
    every = on_site().filter(installed__truss__job=job).defer("readings", "answer").reverse()
    shown = list(every[:SITE_INSPECTIONS_SHOWN])
    count = every.count() if len(shown) == SITE_INSPECTIONS_SHOWN else len(shown)
    facts = {"job": job, "can_inspect": user.can_inspect, "has_shipped": bool(has_shipped)}
    return facts | {"site_inspections": shown, "count": count}


@register.simple_tag
def detail(result: dict[str, Any], entry: dict[str, Any], imperial: bool) -> SafeString:
    # joint_detail escapes all the text that it draws.
    return mark_safe(joint_detail(result, entry, imperial=imperial))
