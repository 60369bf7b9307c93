"""Drawing on a truss in Chromium, against a real server and worker."""

from playwright.sync_api import expect

from tests.browser.test_designer import plant, type_truss  # noqa: F401


def drag(page, handle, by):
    box = handle.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + by, y, steps=3)
    page.mouse.up()


def test_moving_a_web_changes_the_checks(plant, page):  # noqa: F811
    type_truss(page, "7 m", "6/12")
    page.get_by_role("button", name="Save and design").click()
    page.get_by_role("link", name="Draw", exact=True).click()
    verdict, checks = page.locator("#verdict"), page.get_by_role("region", name="Checks")
    expect(verdict).to_contain_text("Passes")
    as_designed = checks.locator(".checks").inner_text()

    # The first web's head slides down the top chord, which leaves the panel above it too long.
    drag(page, page.locator(".wood[data-key='web:0']"), 0)
    drag(page, page.locator(".handle[data-key='end:0:top']"), -110)
    expect(verdict).to_contain_text("Fails")
    expect(checks.locator(".bad").nth(1)).to_be_visible()
    expect(checks.locator(".changes")).to_contain_text("Top chord")
    expect(page.locator("#picture .share.failed").first).to_be_visible()

    page.get_by_label("Top x").fill("50")
    page.keyboard.press("Enter")
    expect(page.locator("#notices")).to_contain_text("lands in a heel")
    expect(page.get_by_role("button", name="Save", exact=True)).to_be_disabled()
    page.get_by_role("button", name="Undo that").click()
    page.keyboard.press("Control+z")
    expect(verdict).to_contain_text("Passes")
    assert checks.locator(".checks").inner_text() == as_designed

    # Symmetry pins its twin too.
    page.get_by_label("Lumber", exact=True).select_option("2x6 SPF No.2")
    expect(page.get_by_role("region", name="Set by hand").get_by_text("2x6 SPF No.2")).to_have_count(2)
    expect(verdict).to_contain_text("Passes")
    cost = verdict.locator(".muted").inner_text()
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator(".result")).to_contain_text("2x6 SPF No.2")
    expect(page.locator(".result")).to_contain_text(cost)
