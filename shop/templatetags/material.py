from django import template

from design.drawings.figures import Units
from design.material.money import dollars

register = template.Library()
register.filter("money", dollars)


@register.filter
def span_in(mm: float, imperial: bool) -> str:
    return Units(imperial).length_in_words(mm)
