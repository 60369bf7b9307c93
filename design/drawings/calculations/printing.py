"""The calculation report as a PDF."""

import re
from typing import Any

from .. import page
from ..canvas import Data
from ..cases.listing import ON_PAPER, case_rows
from ..figures import Units
from ..page import TitleBlock
from ..tables import Row
from .forces import end_forces
from .report import report_of

_CASE_WIDTH, _OVERVIEW_HEIGHT = 268, 200


def calculations_pdf(result: Data, title: TitleBlock | None = None, *, imperial: bool = False) -> bytes:
    """`imperial` sets the units of the title block and the first picture, and adds them to the input."""
    from ..pdf import print_html

    title, units = title or TitleBlock(), Units(imperial)
    report, cases = report_of(result, units), case_rows(result, Units(), ON_PAPER)
    values: dict[str, Any] = {
        "report": report,
        "overview": fitted(report["overview"], title.stationery.paper.measure, _OVERVIEW_HEIGHT),
        "cases": _with_new_workings(cases),
        "case_forces": [end_forces(result, {case["id"]: 1.0}, f"{case['id']}: {case['name']}") for case in cases],
    }
    return print_html(page.rendered("calculations/print.html", page.heading(result, title, units) | values)).pdf


def fitted(picture: str, most_width: float, most_height: float) -> page.Image:
    width, height = map(float, re.findall(r'viewBox="\S+ \S+ (\S+) (\S+?)"', picture)[0])
    scale = min(most_width / width, most_height / height)
    return page.image(picture, width * scale, height * scale)


def _with_new_workings(cases: list[Row]) -> list[Row]:
    """A line of working is printed under the first case that uses it, and later ones point there."""
    first_use: dict[tuple[str, ...], str] = {}
    rows = []
    for case in cases:
        own, earlier = [], dict[str, list[str]]()
        for working in case["workings"]:
            source = first_use.setdefault(tuple(working.values()), case["id"])
            if source == case["id"]:
                own.append(working)
            else:
                earlier.setdefault(source, []).append(working["name"])
        image = fitted(case["picture"], _CASE_WIDTH, 400)
        rows.append(case | {"image": image, "workings": own, "earlier": list(earlier.items())})
    return rows
