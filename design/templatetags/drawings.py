"""Filters for the calculation report."""

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString

from ..drawings import page
from ..drawings.calculations.blocks import Picture, Table
from ..drawings.calculations.typeset import typeset
from ..drawings.statements import with_subscripts
from ..drawings.stationery import LETTER

register = template.Library()
register.filter("subscripts", with_subscripts)
register.filter("typeset", typeset)


@register.filter
def as_image(picture: Picture) -> page.Image:
    scale = min(1.0, LETTER.measure / picture.width)
    return page.image(picture.svg, picture.width * scale, picture.height * scale)


@register.filter
def table_rows(table: Table) -> SafeString:
    """A template's loop would take several times as long over thousands of cells."""
    opening = ['<td class="word">' if column.word else "<td>" for column in table.columns]
    rows = (
        ('<tr class="bad">' if n in table.failing else "<tr>")
        + "".join(f"{tag}{escape(cell)}</td>" for tag, cell in zip(opening, row, strict=True))
        + "</tr>"
        for n, row in enumerate(table.rows)
    )
    return SafeString("".join(rows))
