"""An installed truss against ANSI/TPI 1 6.1.1."""

from collections.abc import Iterator
from typing import Any

from .findings import Finding
from .readings import Json, Site
from .site_limits import CLAUSES
from .spots import Spot, spots_of

# The tablet is given these too, and fills in {reading} and {limit}.
_TOO_MUCH = {
    "bow": "The bow in {title} is {reading}; the limit is {limit}.",
    "plumb": "The truss is {reading} out of plumb at {title}; the limit is {limit}.",
    "position": "The truss is {reading} from its place on the plan at {title}; the limit is {limit}.",
    "bearing_gap": "The gap between bearing {title} and the first web is {reading}; the limit is {limit}.",
}
_UNREAD = {
    "bow": "The bow in {} was not read.",
    "position": "The position at {} was not read.",
    "bearing_gap": "The gap at {} was not read.",
}
_WHOLE_CHORDS = ("top chord", "bottom chord")


def failure_text(spot: Spot) -> str:
    return _TOO_MUCH[spot.check].replace("{title}", spot.title)


def needs(spots: list[Spot]) -> Iterator[tuple[str, str | None, Finding]]:
    """What a complete inspection reads: each check, at this spot or with None at any, and the finding if it did not."""
    yield "plumb", None, Finding("incomplete", "unread", CLAUSES["plumb"], "No plumb was read.")
    for spot in spots:
        if spot.part == "bearing" or spot.name in _WHOLE_CHORDS:
            text = _UNREAD[spot.check].format(spot.title)
            yield spot.check, spot.name, Finding("incomplete", "unread", CLAUSES[spot.check], text)


def judge_site(result: Json, site: Site) -> tuple[list[dict[str, Any]], list[Finding]]:
    """A row for each reading, and the findings."""
    spots, rows, findings = spots_of(result, site.plumb), [], []
    for spot in spots:
        if (reading := site.of(spot.check).get(spot.name)) is None:
            continue
        limit, fails = spot.limit.like(reading), spot.limit.exceeded_by(reading)
        if fails:
            text = failure_text(spot).replace("{reading}", str(reading)).replace("{limit}", str(limit))
            findings.append(Finding("fail", spot.check, CLAUSES[spot.check], text))
        row = {"check": spot.check, "at": spot.name, "basis": spot.basis, "measured": reading.mm, "limit": limit.mm}
        rows.append(row | {"verdict": "fail" if fails else "pass"})
    for check, name, finding in needs(spots):
        if not any(row["check"] == check and name in (None, row["at"]) for row in rows):
            findings.append(finding)
    return rows, findings
