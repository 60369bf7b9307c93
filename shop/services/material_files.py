"""Quotes and material lists as files, for pages and the API alike."""

from typing import Any

from django.http import HttpResponse

from design.downloads import file_response, file_stem
from design.drawings.cut_sketch import convention_figure
from design.drawings.figures import Units
from design.drawings.stationery import Paper, Stationery
from design.material import listing
from design.material.export import table_of
from design.sheets import CSV_TYPE, XLSX_TYPE, csv_bytes, xlsx_bytes

from ..models import Plant
from ..models.quotes import Quote
from .material import Selection
from .printing_paper import print_page
from .quotes_pricing import priced

FILES = (
    "pick-list.pdf",
    "cutting-list.pdf",
    *(f"{table}.{kind}" for table in ("material", "cuts", "boards") for kind in ("csv", "xlsx")),
)


def shown(selection: Selection, name: str, *, imperial: bool) -> dict[str, Any]:
    """What the templates of `pick-list` or `cutting-list` show."""
    units, batch = Units(imperial), selection.batch
    rows = listing.pick_list if name == "pick-list" else listing.cutting_list
    return {
        "name": name,
        "jobs": selection.jobs,
        "several": len(selection.jobs) > 1,
        "left_out": selection.left_out,
        "units": units,
        "summary": listing.summary(batch, units),
        "convention": convention_figure(),
        **rows(batch, units),
    }


def list_response(selection: Selection, file: str, *, imperial: bool) -> HttpResponse:
    """`file` is one of FILES."""
    name, kind = file.split(".")
    first, *others = selection.jobs
    filename = f"{file_stem('batch' if others else first.reference or first.name)}-{file}"
    if kind == "pdf":
        pdf = print_page("shop/material/print_list.html", shown(selection, name, imperial=imperial))
        return file_response(pdf, "application/pdf", filename, attachment=False)
    header, rows = table_of(name, selection.batch, selection.left_out, imperial=imperial)
    if kind == "csv":
        return file_response(csv_bytes(header, rows), CSV_TYPE, filename, attachment=True)
    return file_response(xlsx_bytes(header, rows, title=name.capitalize()), XLSX_TYPE, filename, attachment=True)


def quote_response(quote: Quote) -> HttpResponse:
    return file_response(_quote_pdf(quote), "application/pdf", f"{file_stem(str(quote))}.pdf", attachment=False)


def _quote_pdf(quote: Quote) -> bytes:
    """A sent quote is printed once, from what was frozen with it."""
    template, offer = "shop/material/print_quote.html", priced(quote).offer
    if not quote.letterhead:
        return print_page(template, {"offer": offer, "draft": True, "imperial": Plant.current().imperial})
    if not quote.pdf:
        frozen = quote.letterhead["stationery"]
        stationery = Stationery(**frozen | {"paper": Paper(*frozen["paper"])})
        pdf = print_page(template, {"offer": offer, "stationery": stationery, "imperial": quote.letterhead["imperial"]})
        Quote.objects.filter(pk=quote.pk, pdf=b"").update(pdf=pdf)
        quote.refresh_from_db(fields=["pdf"])
    return bytes(quote.pdf)
