from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import format_html
from django.utils.translation import gettext as _

from design.core.us_values import adjusted_values
from design.drawings.statements import with_subscripts

from ..forms.us_rules import AdjustedValuesForm
from ..models import Ability, Plant
from .access import page

_SYMBOLS = {"F_c_perp": format_html("F<sub>c{}</sub>", "⊥")}


@page(Ability.VIEW)
def adjusted_values_page(request: HttpRequest) -> HttpResponse:
    """All in the address, so that a case can be bookmarked or sent to someone."""
    form, answer = AdjustedValuesForm(request.GET or None), None
    if form.is_valid():
        with form.showing_refusals():
            answer = adjusted_values(form.document, Plant.current().quality)
    parts = {_("Lumber"): answer["lumber"], _("Plate"): answer["plate"]} if answer else {}
    values = {
        "form": form,
        "value_rows": [(_symbol(name), label, cells) for name, label, cells in form.value_rows],
        "answer": answer,
        "tables": [_table(title, part) for title, part in parts.items() if part],
    }
    return render(request, "shop/us_rules/adjusted.html", values)


def _symbol(name: str) -> str:
    return _SYMBOLS.get(name) or with_subscripts(name)


def _table(title: str, part: dict[str, Any]) -> dict[str, Any]:
    names = list(part["values"])
    return {
        "title": title,
        "symbols": list(map(_symbol, names)),
        "factors": [each | {"cells": [each["values"].get(name) for name in names]} for each in part["factors"]],
        "values": part["values"].values(),
    }
