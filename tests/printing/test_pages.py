"""What is really on the paper."""

import io
import re

import numpy as np
import pytest
import zxingcpp
from PIL import ImageChops

from design import services as designs
from design.core.units import INCH
from design.drawings import page, svg
from design.drawings.binding import Binder
from design.drawings.pdf import print_html
from design.drawings.shop_sheet import shop_pdf
from design.drawings.stationery import PAPERS, Stationery
from design.material import weight_of
from shop.models import Shift, Table
from shop.services import printing_binding
from shop.services.life_floor import mark_built, ship
from shop.services.plant import change_plant, set_logo
from shop.services.printing import pdf_of
from shop.services.printing_paper import plant_stationery, print_page
from shop.services.trusses import add_truss
from tests.drawings.printed import MM, lacking, pages_of, paths_on
from tests.drawings.shapes import designed
from tests.printing.press import SITE, logo, picture, printed, read, text_in_lines
from tests.records import _fink_outcome
from tests.samples import FINK

SIZES = {"letter": (8.5 * INCH, 11 * INCH), "tabloid": (11 * INCH, 17 * INCH), "a4": (210, 297)}


@pytest.fixture
def manager(people):
    change_plant(people["manager"], name="<b>North & Sons", postal_address="1 Mill Road", phone="555-0100")
    set_logo(people["manager"], logo())
    return people["manager"]


def test_the_index_and_bookmarks_lead_to_each_truss_and_no_bad_one_looks_good(manager, job, revision):
    failing = _fink_outcome() | {"state": "fail", "result": designed("jack") | {"status": "fail"}}
    refused = {"state": "refused", "problems": [{"field": "webs", "text": "It is a mechanism."}]}
    for mark, outcome in {"T10": refused, "T2": failing}.items():
        design = add_truss(manager, job, mark=mark, definition=FINK).design_id
        designs.finish_design(design, designs.claim_design(design), outcome)
    package = printed(manager, job, "design", paper="a4")
    book, pdf = read(package), b"".join(pdf_of(package))
    cover, _, good, bad, notice = book.pages
    for number, each in enumerate(book.pages, 1):
        assert lacking([each], f"Package page {number} of 5", "<b>North & Sons", "1 Mill Road") == []
        assert np.array(each.mediabox[2:], float) * MM == pytest.approx(SIZES["a4"], abs=0.01)
    assert lacking([cover], "Failing, and not to be built: T2.", "without drawings: T10.", "Design drawings 3–5") == []
    rows = re.findall(r"(T\d+) .*(Released|FAILS|NOT DESIGNED).* (\d)$", text_in_lines(pdf, 2), re.MULTILINE)
    assert rows == [("T01", "Released", "3"), ("T2", "FAILS", "4"), ("T10", "NOT DESIGNED", "5")]
    assert lacking([good], "T01 rev. 1", "Passes every check", "NOT RELEASED") == ["NOT RELEASED"]
    assert lacking([bad], "T2", "FAILS: DO NOT BUILD", "NOT RELEASED") == []
    assert lacking([notice], "T10", "NOT DESIGNED: DO NOT BUILD", "It is a mechanism.") == []
    assert {each.title: book.get_destination_page_number(each) + 1 for each in book.outline[-1]} == {
        "T01 rev. 1": 3,
        "T2, not released: FAILS": 4,
        "T10, not released: NOT DESIGNED": 5,
    }
    logos = {
        item.idnum for each in book.pages for name, item in each["/Resources"]["/XObject"].items() if name[1] == "i"
    }
    assert len(logos) == 1


@pytest.mark.parametrize("paper", ["letter", "a4"])
def test_a_full_index_page_fits_under_the_longest_letterhead(manager, paper):
    change_plant(manager, name="W" * 80, postal_address="W" * 160, phone="5" * 40)
    stationery = plant_stationery(paper)
    row = printing_binding.Row({"mark": "W" * 30, "quantity": 9999, "fails": True})
    values = {"stationery": stationery, "title": {"job": "W" * 100, "status": "JOB CANCELLED"}, "kinds": ["design"]}
    rows = [row] * printing_binding.index_rows(stationery.paper)
    assert len(pages_of(print_page("shop/printing/paper/index.html", values | {"rows": rows}))) == 1


@pytest.mark.parametrize("paper", ["tabloid", "a4"])
def test_templates_keep_their_true_size_in_a_package_on_each_paper(paper):
    result, binder = designed("jack"), Binder()
    title = page.TitleBlock(status="SUPERSEDED BY REV. 2", stationery=Stationery("North", paper=PAPERS[paper]))
    binder.add(shop_pdf(result, title))
    binder.save(file := io.BytesIO(), "", [])
    pages = pages_of(file.getvalue())
    assert np.array(pages[-1].mediabox[2:], float) * MM == pytest.approx(SIZES[paper], abs=0.01)
    assert all(lacking([each], "SUPERSEDED BY REV. 2", "North") == [] for each in pages)
    templates = [each for each in pages if not lacking([each], "must measure 150 mm")]
    outlines = [path.points for each in templates for path in paths_on(each) if path.weight == 1.5]
    drawn = [sorted(np.ptp(points, axis=0)) for points in outlines]
    for plate in (joint["plate"] for joint in result["joints"]):
        assert pytest.approx(sorted((plate["width"], plate["length"])), abs=0.02) in drawn


def test_every_tag_is_numbered_and_its_code_opens_the_inspection(manager, job, revision):
    pdf = b"".join(pdf_of(printed(manager, job, "tags")))
    assert [code.text for code in zxingcpp.read_barcodes(picture(pdf))] == [f"{SITE}/inspect/r/{revision.code}/"] * 4
    assert lacking(pages_of(pdf), *(f"T01 {n} of 4 · rev. 1" for n in range(1, 5)), "26-104 · Lot 7") == []


def test_a_slip_adds_up_its_runs_and_their_weights(manager, api, job, revision):
    for count in (1, 2):
        mark_built(manager, job, {revision: count}, table=Table.objects.first(), shift=Shift.objects.first())
    shipment = ship(manager, job, {revision: 3}, note="Flat deck").entry.shipment
    pages = pages_of(api.get(f"/api/v1/shipments/{shipment.pk}/slip-pdf/?units=imperial").content)
    each, total = map(int, re.search(r"(\d+) (\d+)\s+Whole load 3 \2 lb", pages[0].extract_text()).groups())
    assert 0 <= each - weight_of(revision.design.result) * 2.20462 < 1
    assert total == 3 * each
    assert lacking(pages, "North & Sons", "Sample Homes", "Flat deck", "ON HOLD") == ["ON HOLD"]
    revision.runs.first().holds.create(reason="A plate is missing")
    assert lacking(pages_of(api.get(f"/api/v1/shipments/{shipment.pk}/slip-pdf/").content), "T01 ON HOLD", "kg") == []


def test_a_font_is_kept_once_unless_a_sheet_needs_more_of_it():
    sheets, binder = [print_html(f"<p>{words}</p>").pdf for words in ("heel", "eel", "peak", "ape")], Binder()
    for sheet in sheets:
        binder.add(sheet)
    binder.save(file := io.BytesIO(), "", [])
    fonts = [font.idnum for each in pages_of(file.getvalue()) for font in each["/Resources"]["/Font"].values()]
    assert fonts[0] == fonts[1] != fonts[2] == fonts[3]
    assert picture(file.getvalue(), 4) == picture(sheets[3])


def test_a_label_set_from_its_start_lies_where_weasyprint_would_centre_it(monkeypatch):
    words = ["J12 3x4 & <W>", "mwil 25-0-8 −1.5°", "ÅΩ"]
    labels = [
        svg.text(text, (100.0, 12.0 * row + 40 * bold + 80 * (anchor == "end") + 9), 9.0, bold, anchor)
        for row, text in enumerate(words)
        for bold in (False, True)
        for anchor in ("middle", "end")
    ]

    def printed_labels():
        image = page.image(svg.document(labels, (0, 0, 200, 170)), 200, 170)
        return print_html(page.rendered("image.html", {"image": image})).pdf

    ours = printed_labels()
    monkeypatch.setattr(page, "anchored_at_start", str)
    theirs = printed_labels()
    assert [len(pages_of(pdf)[0]["/Resources"]["/XObject"]) for pdf in (ours, theirs)] == [4, 12]
    assert ImageChops.difference(picture(ours), picture(theirs)).getextrema()[1] < 100
