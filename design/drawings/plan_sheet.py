"""The placement plan on paper, with its marks and the loads on its hangers."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from design.core.version import VERSION
from design.layout.plan import Marked, Plan

from . import page
from .figures import NOTHING, Units
from .plan import draw_plan
from .stationery import TABLOID, Paper

_AROUND_THE_PLAN = 58, 134  # points: the margins, the title block and the key


class MarkRow(NamedTuple):
    marked: Marked
    kind: str
    quantity: int
    span: float
    spacing: float
    block: str


class HangerRow(NamedTuple):
    truss: str
    girder: str
    chord: str
    places: Sequence[float]
    hangers: int
    down: float | None  # factored, N; None until the truss passes
    uplift: float | None
    horizontal: float | None
    seat: float | None  # the width of bearing that the truss was designed on


class PlanSheet(NamedTuple):
    title: str
    plan: Plan
    marks: Sequence[MarkRow]
    hangers: Sequence[HangerRow] = ()
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()


def plan_pdf(sheets: Sequence[PlanSheet], title: page.TitleBlock | None = None, *, imperial: bool = False) -> bytes:
    """Each plan on a sheet, and its tables on the next. Tabloid, if a plan cannot be read on the title's paper."""
    from .pdf import print_html

    title, units = title or page.TitleBlock(), Units(imperial)
    for paper in dict.fromkeys((title.stationery.paper, TABLOID)):
        room = room_for_plan(paper, title.letterhead_height)
        drawn = [_values(each, room, units) for each in sheets]
        if not any(each["left_out"] for each in drawn):
            break
    values = {
        "paper": paper,
        "title": title,
        "stationery": title.stationery,
        "status": title.status,
        "software": f"Kingpost {VERSION}",
        "units": units,
        "sheets": drawn,
    }
    return print_html(page.rendered("plan.html", values)).pdf


def room_for_plan(paper: Paper, letterhead: float = 0) -> tuple[float, float]:
    """With the paper on its side."""
    return paper.height - _AROUND_THE_PLAN[0], paper.width - _AROUND_THE_PLAN[1] - letterhead


def _values(sheet: PlanSheet, room: tuple[float, float], units: Units) -> dict[str, Any]:
    drawn = draw_plan(sheet.plan, *room, imperial=units.imperial, paper=True)
    shrink = min(1.0, room[0] / drawn.width, room[1] / drawn.height)
    trusses = [truss for block in sheet.plan.blocks for truss in block.trusses]

    def force(newtons: float | None) -> str:
        return NOTHING if newtons is None else units.least_force(newtons)

    return {
        "sheet": sheet,
        "image": page.image(drawn.markup, drawn.width * shrink, drawn.height * shrink),
        "left_out": drawn.left_out,
        "unproven": any(truss.marked.state != "pass" for truss in trusses),
        "spacing": ", ".join(dict.fromkeys(units.length_in_words(truss.spacing) for truss in trusses)),
        "marks": [(row, units.length(row.span), units.length(row.spacing)) for row in sheet.marks],
        "hangers": [
            (
                row,
                ", ".join(dict.fromkeys(map(units.length, row.places))),
                [
                    *map(force, (row.down, row.uplift, row.horizontal)),
                    units.least_size(row.seat) if row.seat else NOTHING,
                ],
            )
            for row in sheet.hangers
        ],
    }
