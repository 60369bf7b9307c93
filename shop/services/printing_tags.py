"""What goes out with the trusses: a tag on each, and a slip with the load."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from design.downloads import result_of
from design.drawings.dimensions import overall_span
from design.drawings.figures import Units
from design.drawings.page import qr_code
from design.drawings.stationery import Stationery
from design.material import weight_of
from design.models import Design

from ..models import Revision
from ..models.life import Shipment
from .printing_paper import print_page
from .printing_titles import job_title

TAGS_A_SHEET = 80  # whole pages on each paper
KG_A_POUND = 0.45359237
_CODE_SIZE = 96  # points


class Labels(NamedTuple):
    """Two columns, centred on the page. In points."""

    width: float
    height: float
    gutter: float
    rows: int


# Common label stock: 4 by 2 in, and 99.1 by 57 mm.
LABELS = {
    "Letter": Labels(288, 144, 13.5, 5),
    "A4": Labels(280.91, 161.57, 7.09, 5),
    "Tabloid": Labels(288, 144, 13.5, 8),
}


def tags_pdf(marks: Sequence[dict[str, Any]], stationery: Stationery, *, imperial: bool) -> bytes:
    paper, labels = stationery.paper, LABELS[stationery.paper.name]
    tags = []
    for mark in marks:
        facts = _facts(mark["design"], imperial) | {"code": qr_code(mark["inspection_url"], _CODE_SIZE)}
        tags += [mark["title"] | facts | {"number": number} for number in mark["numbers"]]
    left, top = (paper.width - labels.gutter) / 2 - labels.width, (paper.height - labels.rows * labels.height) / 2
    places = [
        f"left: {left + column * (labels.width + labels.gutter):.2f}pt; top: {top + row * labels.height:.2f}pt; "
        f"width: {labels.width}pt; height: {labels.height}pt"
        for row in range(labels.rows)
        for column in (0, 1)
    ]
    pages = [list(zip(places, tags[start:], strict=False)) for start in range(0, len(tags), len(places))]
    values = {"pages": pages, "stationery": stationery, "weight_unit": _weight_unit(imperial)}
    return print_page("shop/printing/paper/tags.html", values)


def slip_pdf(shipment: Shipment, *, imperial: bool) -> bytes:
    counts, held = Counter[Revision](), set()
    lines = shipment.lines.select_related("run__revision__truss")
    for line in lines.prefetch_related("run__holds", "run__revision__truss__revisions"):
        counts[line.run.revision] += line.count
        if line.run.on_hold:
            held.add(line.run.revision)
    rows: list[dict[str, Any]] = []
    for revision in sorted(counts, key=lambda each: (each.truss.order, each.number)):
        facts, count = _facts(revision.design_id, imperial), counts[revision]
        rows.append(facts | {"revision": revision, "count": count, "total": count * facts["weight"]})
        rows[-1]["held"] = revision in held
    values = {
        "shipment": shipment,
        "title": job_title(shipment.job),
        "rows": rows,
        "count": counts.total(),
        "weight": sum(row["total"] for row in rows),
        "held": bool(held),
        "weight_unit": _weight_unit(imperial),
    }
    return print_page("shop/printing/paper/slip.html", values)


def _facts(design_id: int, imperial: bool) -> dict[str, Any]:
    """The weight is rounded up, as it is for lifting, and before it is multiplied, so that a slip adds up."""
    result, units = result_of(Design.objects.get(pk=design_id)), Units(imperial)
    return {
        "span": units.length_in_words(overall_span(result)),
        "height": units.length_in_words(result["outline"]["height"]),
        "plies": result["plies"],
        "weight": math.ceil(weight_of(result) / (KG_A_POUND if imperial else 1)),
    }


def _weight_unit(imperial: bool) -> str:
    return "lb" if imperial else "kg"
