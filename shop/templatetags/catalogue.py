import re

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from ..models import Catalogue, Truss

register = template.Library()


@register.simple_tag
def standing_of(trusses: Truss | list[Truss]) -> dict[str, list[Truss]]:
    """The unreleased trusses that the catalogue has left behind, and the released ones whose values it has."""
    catalogue, every = Catalogue.current(), [trusses] if isinstance(trusses, Truss) else trusses
    return {
        "outdated": [each for each in every if not each.current_revision and each.is_outdated_by(catalogue)],
        "disowned": [each for each in every if each.current_revision and catalogue.disowns(each.design)],
    }


@register.filter
def subscripted(formula: str) -> SafeString:
    return mark_safe(re.sub(r"_([A-Za-z]+)", r"<sub>\1</sub>", escape(str(formula))))
