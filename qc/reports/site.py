"""What a site inspection's page and report say of its readings, each in the units that it was read in."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from design.core.geometry import midpoint
from design.core.units import format_length
from design.drawings import callouts, parts, svg
from design.drawings.canvas import DOWN, PAPER, UP, Canvas, Inks
from design.drawings.labels import Label, around
from design.drawings.supports import draw_bearing

from ..models import Inspection, Verdict
from ..rules.limits import Measured
from ..rules.readings import Json, Site
from ..rules.site_limits import CLAUSES
from ..rules.spots import Spot, spots_of
from ..words import SITE_CHECKS

_PICTURE = (500.0, 150.0)  # points


def site_rows(inspection: Inspection) -> list[dict[str, Any]]:
    """Numbered, as the picture marks them."""
    return list(_rows(inspection, Site.model_validate(inspection.readings["site"])))


def _rows(inspection: Inspection, site: Site) -> Iterator[dict[str, Any]]:
    spots = {(spot.check, spot.name): spot for spot in spots_of(inspection.result, site.plumb)}
    for number, row in enumerate(inspection.answer["site"], 1):
        check, reading = row["check"], site.of(row["check"])[row["at"]]
        symbol = _("depth") if check == "plumb" else _("length")
        yield {
            "number": number,
            "check": SITE_CHECKS[check],
            "at": row["at"],
            "spot": spots.get((check, row["at"])),
            "basis": f"{symbol} {format_length(row['basis'], reading.in_inches)}" if row["basis"] else "",
            "read": str(reading),
            "limit": str(Measured(row["limit"], reading.in_inches)),
            "clause": CLAUSES[check],
            "verdict": Verdict(row["verdict"]),
        }


def site_picture(result: Json, rows: list[dict[str, Any]], inks: Inks = PAPER) -> tuple[str, float, float]:
    """The truss with each reading's number where it was taken, and the picture's size."""
    canvas = Canvas.fitting(result, *_PICTURE, inks=inks)
    drawn = [*(draw_bearing(canvas, result, each) for each in result["bearings"]), parts.draw_lumber(canvas, result)]
    marked = [(row, row["spot"]) for row in rows if row["spot"]]
    for _row, spot in marked:
        if spot.check in ("bow", "plumb"):
            for stretch in pairwise(canvas.points(spot.line)):
                canvas.placer.keep_off(stretch)
            dashes = "3 2" if spot.check == "plumb" else None
            drawn.append(
                svg.line(*canvas.points(spot.line), stroke=inks.text, stroke_width=1.5, stroke_dasharray=dashes)
            )
    drawn += [callouts.label_bearing(canvas, result, each, Label.of(each["id"], 6.5)) for each in result["bearings"]]
    drawn += [_numbered(canvas, row["number"], spot) for row, spot in marked]
    left, top, right, bottom = box = canvas.box(least_width=_PICTURE[0])
    return (
        svg.document(drawn, box, role="img", aria_label=_("Where each reading was taken")),
        right - left,
        bottom - top,
    )


def _numbered(canvas: Canvas, number: int, spot: Spot) -> str:
    label = Label.of(f"({number})", 8.5, bold=True)
    at = canvas.point(midpoint(*spot.line[:2]))
    toward = DOWN if spot.name.startswith("bottom") or spot.part == "bearing" else UP
    return canvas.placer.place(label, around(label, at, toward, near=9))
