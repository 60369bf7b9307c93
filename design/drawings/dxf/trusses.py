"""Trusses in elevation, from the very polygons that were designed."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from design.core.geometry import Point, midpoint, point_at, step

from ..canvas import Data
from ..dimensions import panel_points
from ..parts import centre_line, edge_on, plate_outline, slot_direction
from .sheet import Sheet

LUMBER, PLATES, BEARINGS = "LUMBER", "PLATES", "BEARINGS"
LETTERING, TIER, WALL, BETWEEN_TRUSSES = 50.0, 250.0, 100.0, 2500.0
_LEVEL, _PLUMB = (1.0, 0.0), (0.0, 1.0)


class Titled(NamedTuple):
    result: Data
    mark: str
    quantity: int = 1
    notes: Sequence[str] = ()


def trusses_dxf(trusses: Sequence[Titled]) -> bytes:
    """The first has the result's own origin; each of the others lies under the one before."""
    sheet = Sheet({LUMBER: 40, PLATES: 4, BEARINGS: 8}, LETTERING)
    floor = None
    for truss in trusses:
        ys = [y for piece in truss.result["pieces"] for _x, y in piece["outline"]]
        sheet.origin = 0.0, 0.0 if floor is None else floor - BETWEEN_TRUSSES - max(ys)
        floor = sheet.origin[1] + min(ys)
        _parts(sheet, truss.result)
        _dimensions(sheet, truss.result, min(ys) - WALL, max(ys))
        for row, words in enumerate(_title(truss)):
            at = 0.0, min(ys) - WALL - 3 * TIER - row * 2.5 * LETTERING
            sheet.text(words, at, size=1 if row else 1.6, centred=False)
    return sheet.finished()


def _parts(sheet: Sheet, result: Data) -> None:
    for piece in result["pieces"]:
        sheet.outline(LUMBER, piece["outline"])
        words = f"{piece['id']} {piece['lumber']}" if piece["length"] > 900 else piece["id"]
        sheet.text(words, _clear_of_plates(piece, result), along=piece["grain"], size=0.55)
    for joint in result["joints"]:
        plate = joint["plate"]
        outlines = edge_on(result, joint) if joint["face"] == "wide" else [plate_outline(plate)]
        for outline in outlines:
            sheet.outline(PLATES, outline)
        middle = midpoint(outlines[0][0], outlines[-1][-2 if len(outlines) == 1 else -1])
        sheet.text(plate["size"], middle, along=slot_direction(plate), size=0.4)
    for bearing in result["bearings"]:
        left, right, top = bearing["from"], bearing["from"] + bearing["width"], bearing["y"]
        sheet.outline(BEARINGS, [(left, top), (right, top), (right, top - WALL), (left, top - WALL)])


def _clear_of_plates(piece: Data, result: Data) -> Point:
    start, end = centre_line(piece)
    spots = [step(start, piece["grain"], share * math.dist(start, end)) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
    centres = [joint["plate"]["centre"] for joint in result["joints"]]
    return max(spots, key=lambda spot: min([500.0, *(math.dist(spot, centre) for centre in centres)]))


def _dimensions(sheet: Sheet, result: Data, low: float, high: float) -> None:
    outline = result["outline"]
    top, bottom, (left, right) = outline["top"], outline["bottom"], outline["overhang"]
    tips = point_at(top, -left), point_at(top, outline["span"] + right)
    rows = (
        (panel_points(result, "top"), high + TIER),
        (panel_points(result, "bottom"), low - TIER),
        ([tips[0], bottom[0], bottom[-1], tips[1]], low - 2 * TIER),
    )
    for points, y in rows:
        for start, end in pairwise(sorted(points, key=lambda point: point[0]) if len(points) > 2 else ()):
            sheet.dimension(start, end, through=(0.0, y), along=_LEVEL)
    sheet.dimension(bottom[0], top[0], through=(-left - TIER, 0.0), along=_PLUMB)
    sheet.dimension(bottom[-1], top[-1], through=(tips[1][0] + TIER, 0.0), along=_PLUMB)
    lowest, highest = min(reversed(bottom), key=lambda point: point[1]), max(top, key=lambda point: point[1])
    if highest[1] - lowest[1] > max(outline["heels"]) + 0.5:
        sheet.dimension(lowest, highest, through=(tips[1][0] + 2 * TIER, 0.0), along=_PLUMB)


def _title(truss: Titled) -> Iterator[str]:
    result = truss.result
    yield f"{truss.mark or 'Truss'}   quantity {truss.quantity}   {result['plies']} ply"
    if result["status"] != "pass":
        yield "FAILS: DO NOT BUILD"
    yield from truss.notes
    yield from (each["text"] for each in result["messages"] if each["clause"] == "4.2.3")
    yield result["basis"]["codes"]
    yield f"Full size in mm, from the front. The design drawing governs. {result['software']}"
