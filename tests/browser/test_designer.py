"""A designer's work in Chromium, against a real server and worker."""

import io

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader


def sign_in(page, plant):
    page.goto(plant.url)
    page.get_by_label("User name").fill("manager")
    page.get_by_label("Password").fill(plant.passwords["manager"])
    page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_role("searchbox", name="Search")).to_be_visible()


@pytest.fixture
def plant(start_plant, page):
    """Leaves the page on an empty job."""
    plant = start_plant()
    sign_in(page, plant)
    page.get_by_role("link", name="Finish later").click()
    page.get_by_role("link", name="New job").click()
    page.get_by_label("Job name").fill("Lot 7")
    page.get_by_label("Customer").fill("Sample Homes")
    page.get_by_label("Town").fill("otta")
    expect(page.get_by_role("option", name="Ottawa")).to_be_visible()
    page.keyboard.press("Enter")
    expect(page.get_by_label("Ground snow")).to_have_value("2.4")
    page.get_by_role("button", name="Save job").click()
    expect(page.get_by_text("No trusses yet")).to_be_visible()
    return plant


def type_truss(page, span, pitch):
    page.get_by_role("link", name="Add a truss").click()
    page.get_by_label("Span").fill(span)
    page.get_by_label("Pitch", exact=True).fill(pitch)
    expect(page.locator(".preview .picture:not(.sketch) svg")).to_be_visible()


def test_from_sign_in_to_the_pdf(plant, page):
    watching = page.context.new_page()
    watching.goto(page.url)
    page.bring_to_front()

    type_truss(page, "25-0-0", "8/12")
    expect(page.locator("#id_span_note")).to_have_text("7620 mm · 25-0-0")
    page.get_by_label("Span").fill("500 m")
    expect(page.locator("#id_span_note")).to_contain_text("Must be from")
    page.get_by_label("Span").fill("24-6-8")
    expect(page.locator(".preview .picture:not(.sketch)")).to_contain_text("7480")
    page.get_by_label("Quantity").fill("12")
    page.get_by_role("button", name="Save and design").click()

    expect(page.locator(".page-head .state")).to_have_text("Passes")
    expect(watching.locator(".truss-card .state")).to_have_text("Passes")
    # A joint that is chosen before the checks have come is shown when they do.
    held = []
    page.route("**/checks/", lambda route: held.append(route))
    with page.expect_request("**/checks/"):
        page.reload()
    page.locator('.schedules [data-show="J1"]').first.click()
    expect(page.locator("[data-panel]:visible")).to_have_text("Fetching the checks…")
    held[0].continue_()
    expect(page.locator("[data-panel]:visible")).to_contain_text("Teeth required")
    link = page.get_by_role("link", name="PDF drawing").get_attribute("href")
    pdf = page.request.get(plant.url + link.lstrip("/"))
    (sheet,) = PdfReader(io.BytesIO(pdf.body())).pages
    assert sorted([sheet.mediabox.width, sheet.mediabox.height]) == [612, 792]
    assert all(text in sheet.extract_text() for text in ("Lot 7", "Sample Homes", "T01", "7480"))


def test_a_custom_outline_starts_from_the_picture_and_survives_an_ended_sign_in(plant, page):
    type_truss(page, "6000", "6/12")
    page.get_by_label("Custom").check()
    top = page.locator("[data-rows=top_points] tbody tr")
    expect(top).to_have_count(3)
    top.nth(1).get_by_role("button", name="Insert a row below").click()
    for row, x in ((1, "2000"), (2, "4000")):
        top.nth(row).get_by_label("x from the left").fill(x)
        top.nth(row).get_by_label("Height").fill("1100")
    expect(top.nth(2)).to_contain_text("13-1-8")

    page.context.clear_cookies(name="kingpost_session")
    page.get_by_label("Quantity").fill("3")
    expect(page.get_by_text("You have been signed out")).to_be_visible()
    sign_in(page.context.new_page(), plant)
    page.bring_to_front()
    page.get_by_role("button", name="Save and design").click()

    expect(page.locator(".page-head .state")).to_have_text("Passes")
    (truss,) = page.request.get(f"{plant.url}api/v1/trusses/").json()["results"]
    assert (truss["quantity"], truss["definition"]["shape"]["top"][1:3]) == (3, [["2000", "1100"], ["4000", "1100"]])


def choose_shape(page, name):
    with page.expect_response("**/preview/"):
        page.get_by_role("radio", name=name, exact=True).check()
    expect(page.locator(".preview .picture:not(.sketch) svg")).to_be_visible()


def test_shapes_share_what_was_typed_and_an_attic_asks_for_its_building(plant, page):
    type_truss(page, "7200", "10/12")
    setback, notice, bearings = page.get_by_label("Setback"), page.locator(".part-4"), page.locator("[name^=bearings-]")
    expect(setback).to_be_hidden()
    choose_shape(page, "Hip")
    setback.fill("1800")
    expect(page.locator(".preview .picture")).to_contain_text("1800")

    choose_shape(page, "Gable")
    expect(setback).to_be_hidden()
    expect(page.locator(".preview .picture")).not_to_contain_text("1800")
    choose_shape(page, "Custom")
    expect(bearings.nth(1)).to_have_value("7200 mm")
    expect(page.get_by_label("Stud spacing")).to_have_value("609.6 mm")
    choose_shape(page, "Hip")
    expect(bearings).to_have_count(0)
    expect(setback).to_have_value("1800")

    expect(notice).to_be_hidden()
    choose_shape(page, "Attic")
    expect(notice).to_contain_text("An attic frame takes Part 4 loads. They need the building's length")
    with page.expect_popup() as opened:
        notice.get_by_role("link").click()
    for label, size in {"Building length": "12 m", "Building width": "7.2 m", "Eave height": "3 m"}.items():
        opened.value.get_by_label(label).fill(size)
    opened.value.get_by_role("button", name="Save job").click()
    expect(opened.value.get_by_text("12 m × 7.2 m, eave 3 m")).to_be_visible()
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(notice.get_by_role("link")).to_be_hidden()
    page.get_by_label("Span").press("Enter")
    expect(page.get_by_role("heading", name="T01")).to_be_visible()
    (truss,) = page.request.get(f"{plant.url}api/v1/trusses/").json()["results"]
    shape = {"type": "attic", "span": "7200", "pitch": "10/12"}
    assert truss["definition"] == {"shape": shape}


def test_a_runner_up_is_pinned_and_unpinned(plant, page):
    type_truss(page, "5000", "6/12")
    unpin, total = page.get_by_role("button", name="Unpin all"), page.locator(".cost .total dd")
    expect(unpin).to_be_hidden()
    page.get_by_role("button", name="Save and design").click()
    cheapest, next_best = total.inner_text(), page.locator("#runner-up-1 + td").inner_text()
    page.get_by_role("button", name="Use this").first.click()
    expect(page.locator(".cost .pinned")).to_contain_text("webs")
    expect(total).to_have_text(next_best)

    page.get_by_role("link", name="Edit").click()
    unpin.click()
    page.get_by_role("button", name="Save and design").click()
    expect(total).to_have_text(cheapest)
    expect(page.locator(".cost .pinned")).to_have_count(0)
