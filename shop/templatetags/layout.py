from typing import Any

from django import template

from design.drawings.plan import draw_plan

from ..models import Job
from ..services.layout_plans import levels_of

register = template.Library()

SCREEN_SIZE = 860, 420


@register.simple_tag
def placement_plans(job: Job, imperial: bool) -> list[dict[str, Any]]:
    return [
        {"level": level, "picture": draw_plan(level.plan, *SCREEN_SIZE, imperial=imperial).markup}
        for level in levels_of(job)
    ]
