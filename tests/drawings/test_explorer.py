"""The result page's body in Chromium, served by the test under a strict content security policy."""

import copy
import re
from urllib.parse import urlsplit

import pytest
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string
from playwright.sync_api import expect

from design.drawings.explorer import result_context
from tests.drawings.shapes import designed


def body_of(result):
    return render_to_string("design/_result.html", result_context(result))


@pytest.fixture
def show(page):
    complaints = []
    page.on("console", lambda message: complaints.append(message.text))

    def show(result):
        html = f'<!doctype html><link rel="stylesheet" href="/static/shop/site.css"><main>{body_of(result)}</main>'
        headers = {"Content-Type": "text/html; charset=utf-8", "Content-Security-Policy": "default-src 'self'"}

        def answer(route):
            _, static, name = urlsplit(route.request.url).path.partition("/static/")
            route.fulfill(path=finders.find(name)) if static else route.fulfill(body=html, headers=headers)

        page.route("**/*", answer)
        page.goto("http://kingpost.invalid/")
        return page.locator("[data-panel]:visible")

    yield show
    assert complaints == []


def click_on(page, selector):
    """At a place on the screen, as a hand does, whatever lies on top there."""
    box = page.locator(selector).bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def test_members_joints_and_bearings_show_their_checks(page, show):
    result = designed("fink")
    panel = show(result)
    expect(panel).to_contain_text("Truss deflection")

    click_on(page, '.target[data-show="J1-J2"] .wood')
    check = next(c for c in result["checks"] if (c["part"], c["name"]) == ("J1-J2", "bending"))
    figures = f"{check['demand']:.0f} N·mm", f"{check['capacity']:.0f} N·mm", f"{check['ratio']:.2f} passes"
    for words in ("6.5.6", "1.25D + 1.5S", "Mf ≤ Mr", "fb = 11.8 MPa", *figures):
        expect(panel.locator("details", has_text="6.5.6")).to_contain_text(words)

    click_on(page, '.target[data-show="J3"] .ring')
    for contact in next(joint for joint in result["joints"] if joint["id"] == "J3")["contacts"]:
        teeth = f"{contact['piece']}{contact['teeth_required']} / {contact['teeth_provided']}"
        expect(panel.locator("svg")).to_contain_text(teeth)

    page.locator('.target[data-show="R2"]').press("Enter")
    expect(panel.get_by_role("heading", name="Bearing R2")).to_be_focused()
    page.keyboard.press("Escape")
    expect(panel).to_have_attribute("data-panel", "truss")
    expect(page.locator('.target[data-show="R2"]')).to_be_focused()

    for name, layer in (("Analogue", "analogue"), ("Forces", "forces"), ("Deflected shape", "deflection")):
        expect(page.locator(f"g[data-layer={layer}]")).to_be_hidden()
        page.get_by_role("checkbox", name=name).check()
        expect(page.locator(f"g[data-layer={layer}]")).to_be_visible()
    page.get_by_role("checkbox", name="Plates").uncheck()
    expect(page.locator("g[data-layer=plates]:visible")).to_have_count(0)


def test_a_failing_result_swapped_in_leads_to_what_fails(page, show):
    panel, result = show(designed("jack")), designed("failing")
    page.evaluate("(html) => (document.querySelector('main').innerHTML = html)", body_of(result))
    expect(page.locator(".result > :first-child")).to_contain_text("What would help: It passes with")
    overstressed = [member["id"] for member in result["members"] if member["csi"] > 1]
    assert overstressed
    for name in overstressed:
        expect(page.locator(f'.member.failed[data-show="{name}"]')).to_have_attribute("aria-label", re.compile("✕"))
    page.get_by_role("button", name="Show").first.click()
    expect(panel.locator(".state")).to_have_text("Fails")
    expect(panel.locator("details[open]")).to_contain_text("fails")


@pytest.mark.parametrize(
    "name", ["three_bearings", "much_failing", "jack", "attic", "gable", "girder", "wedge", "tray"]
)
def test_every_check_can_be_reached(name):
    result = designed(name)
    explorer = result_context(result)["explorer"]
    parts = explorer["parts"]()
    rows = [*parts["members"], *parts["joints"], *parts["bearings"]]
    shown = [*explorer["truss_checks"], *(check for row in rows for check in row["checks"])]
    # A check of a whole piece is repeated on each of its members.
    members = {piece["id"]: sum(piece["id"] in m["pieces"] for m in result["members"]) for piece in result["pieces"]}
    times = [1 if check["part"] else members.get(check["subject"]) or 1 for check in result["checks"]]
    wanted = [check["name"] for check, count in zip(result["checks"], times, strict=True) for _ in range(count)]
    assert sorted(check["name"] for check in shown) == sorted(wanted)
    assert set(re.findall(r'data-show="([^"]+)"', explorer["picture"])) == {row["id"] for row in rows}


def test_the_cost_and_runners_up_are_shown_and_only_an_editor_may_adopt_one():
    cost = {"total": 1234.5, "lumber": 1000, "plates": 200, "labour": 30.5, "bracing": 4}
    runner_up = {"cost": 1240, "description": "Howe <b>", "plies": 1, "pin": {}}
    context = result_context(designed("jack") | {"cost": cost, "alternatives": [runner_up] * 2})
    body = render_to_string("design/_result.html", context)
    for words in ("$1,234.50", "$1,000.00", "$200.00", "$30.50", "$4.00", "$1,240.00", "+$5.50", "Howe &lt;b&gt;"):
        assert words in body
    assert "<form" not in body
    editor = {"adopt_url": "/adopt/", "adopt_design": 1007, "csrf_token": "token"}
    body = render_to_string("design/_result.html", context | editor)
    assert re.findall(r'name="(design|alternative)" value="(\d+)"', body) == [
        (name, value) for index in "01" for name, value in (("design", "1007"), ("alternative", index))
    ]


def test_text_in_a_result_stays_text():
    result, hostile = copy.deepcopy(designed("failing")), "<img src=x>"
    result["name"] = result["messages"][0]["text"] = result["joints"][0]["plate"]["datum_name"] = hostile
    result["joints"][0]["plate"]["size"] = result["checks"][0]["formula"] = hostile
    body = body_of(result)
    assert hostile not in body
    assert "&lt;img src=x&gt;" in body
