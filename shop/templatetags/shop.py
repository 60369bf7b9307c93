from typing import Any

from django import template
from django.forms import BoundField
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from design.core.units import format_length
from design.drawings import figures
from design.drawings.picture import truss_picture

register = template.Library()


@register.filter
def length_in(mm: float, imperial: bool) -> str:
    return format_length(mm, imperial)


@register.simple_tag
def picture(geometry: dict[str, Any], imperial: bool = False, dimensions: bool = False) -> SafeString:
    # truss_picture escapes all the text that it draws.
    return mark_safe(truss_picture(geometry, imperial=imperial, dimensions=dimensions))


@register.filter
def dollars(amount: float) -> str:
    return f"${amount:,.2f}"


@register.filter
def ratio(value: float) -> str:
    return figures.ratio(value)


@register.simple_tag
def for_shapes(bound: BoundField) -> SafeString:
    """The attributes that show a part of the truss form only for the shapes that have this field."""
    form: Any = bound.form
    shapes = getattr(form, "shapes_of", {}).get(bound.name)
    if shapes is None:
        return SafeString()
    return format_html(' data-shapes="{}"{}', " ".join(sorted(shapes)), "" if form.shape in shapes else " hidden")


@register.inclusion_tag("parts/field.html")
def field(bound: BoundField, *, wide: bool = False, cell: bool = False, when: str = "") -> dict[str, Any]:
    """An input with its label, and under it its error or how it was understood. A table's cell has no label.

    `when`, such as "code=part4 part2", shows it only while that drop-down holds one of those values.
    """
    attrs: dict[str, Any] = {"aria-describedby": f"{bound.auto_id}_note"}
    if cell:
        attrs["aria-label"] = bound.label
    return {
        "field": bound,
        "input": bound.as_widget(attrs=attrs),
        "echo": getattr(bound.form, "echoes", {}).get(bound.name, ""),
        "wide": wide,
        "shapes": for_shapes(bound),
        "cell": cell,
        "when": when,
    }
