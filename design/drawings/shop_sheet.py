"""The shop drawing of TPIC G.2, as a PDF. Its last pages are the full-size joint templates."""

from typing import Any

from . import cut_sketch, full_size, page, parts, shop_tables, statements
from .alike import alike_joints, typical
from .canvas import PAPER, Data
from .cuts import batches
from .elevation import fitted_elevation
from .figures import Units
from .jig import draw_jig, jig_points
from .joint_detail import WIDTH as DETAIL_WIDTH
from .joint_detail import draw_detail
from .page import TitleBlock
from .plies import ply_section
from .tables import failing

# In points, to match shop.css.
LOWEST_ELEVATION, HIGHEST_ELEVATION, TALLEST_ELEVATION = 200, 340, 480
CODE_SIZE = 84  # with the quiet zone
ERRORS_SHOWN = 3


def shop_pdf(
    result: Data, title: TitleBlock | None = None, *, imperial: bool = False, inspection_url: str | None = None
) -> bytes:
    """Without an address for its inspection, the drawing has no QR code and says that it is not released."""
    from .pdf import print_html

    context = _context(result, title or TitleBlock(), Units(imperial))
    context["code"] = page.qr_code(inspection_url, CODE_SIZE) if inspection_url else None
    return print_html(page.rendered("shop.html", context | {"inspection_url": inspection_url})).pdf


def _context(result: Data, title: TitleBlock, units: Units) -> dict[str, Any]:
    heading = page.heading(result, title, units)
    points, cutting = jig_points(result), batches(result)
    paper, room = title.stationery.paper, _room_for_elevation(len(points), len(cutting), title.extra_height)
    elevation = fitted_elevation(result, units, paper.measure, room, draw_jig)
    errors = [statements.cited(message) for message in result["messages"] if message["level"] == "error"]
    details = _details(result, units)
    templates = full_size.template_pages(result, heading["short_mark"], units, paper)
    return heading | {
        "errors": [statements.with_subscripts(error) for error in errors[:ERRORS_SHOWN]],
        "more_errors": len(errors[ERRORS_SHOWN:]),
        "elevation": [page.image(*strip) for strip in elevation.strips],
        "scale": elevation.scale,
        "left_out": elevation.left_out,
        "key": [
            (page.key_image(parts.datum_mark(PAPER.text)), "joint’s datum"),
            (page.key_image(parts.jig_mark(PAPER.text)), "other jig point"),
            (page.key_image(parts.slots_mark(PAPER.text, 0)), "slot direction"),
        ],
        "jig": [shop_tables.jig_row(point, units) for point in points],
        "plates": shop_tables.plate_rows(result, title.quantity),
        "all_plates": shop_tables.counts(shop_tables.FACES * len(result["joints"]), result["plies"], title.quantity),
        "notes": shop_tables.notes(result, units),
        "ply_section": ply_section(result, units),
        "on_flat": result["outline"]["on_flat"],
        "cutting": [
            shop_tables.cutting_row(batch, result["plies"], title.quantity, units)
            | {"sketch": page.image(cut_sketch.piece_sketch(batch.blank), cut_sketch.WIDTH, cut_sketch.HEIGHT)}
            for batch in cutting
        ],
        "convention": page.image(cut_sketch.convention_figure(), cut_sketch.KEY_WIDTH, cut_sketch.KEY_HEIGHT),
        "detail_rows": [details[n : n + 2] for n in range(0, len(details), 2)],
        "templates": [page.image(each, *full_size.page_size(paper)) for each in templates],
    }


def _room_for_elevation(jig_rows: int, cutting_rows: int, extra_height: float) -> float:
    """An estimate of what keeps the cutting list on the first sheet. If nothing does, the truss can be large."""
    room = 465 + extra_height - max(jig_rows, 12) * 10.6 - cutting_rows * 22.4
    return min(room, HIGHEST_ELEVATION) if room >= LOWEST_ELEVATION else TALLEST_ELEVATION


def _details(result: Data, units: Units) -> list[dict[str, Any]]:
    failed, found = failing(result), []
    for group in alike_joints(result):
        joint, also = typical(group), [other["id"] for other in group[1:]]
        detail = draw_detail(result, joint, units, also)
        image = page.image(detail.svg, DETAIL_WIDTH, detail.height * DETAIL_WIDTH / detail.width)
        found.append({"id": joint["id"], "image": image, "passes": failed.isdisjoint([joint["id"], *also])})
    return found
