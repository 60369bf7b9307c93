"""A designer enters a whole roof in Chromium, against a real server and worker."""

from playwright.sync_api import expect

from tests.browser.test_designer import plant  # noqa: F401


def test_a_hip_roof_goes_from_an_empty_job_to_every_truss_passing_in_twelve_inputs(plant, page):  # noqa: F811
    inputs = [
        lambda: page.get_by_role("link", name="Lay out a building").click(),
        lambda: page.get_by_label("Length").fill("15 m"),
        lambda: page.get_by_label("Width", exact=True).fill("9 m"),
        lambda: page.get_by_label("Pitch").fill("6/12"),
        lambda: page.get_by_label("Overhang", exact=True).fill("450"),
        lambda: page.get_by_label("Left end").select_option("Hip"),
        lambda: page.get_by_role("button", name="Lay out and design").click(),
    ]
    assert len(inputs) <= 12
    *typing, save = inputs
    for each in typing:
        each()
    expect(page.locator(".preview .plan")).to_contain_text("HG01")
    expect(page.locator("#id_length_note")).to_contain_text("15000 mm")
    save()

    expect(page.get_by_text("All pass")).to_be_visible()
    # 2 girders, 6 step-downs, 10 commons, 16 end jacks, 24 side jacks and 4 corner girders.
    expect(page.locator(".plan a[data-state=pass] .lumber")).to_have_count(62)
    page.locator(".plan text", has_text="HG01").first.click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("HG01")
    expect(page.locator(".page-head .state").first).to_have_text("Passes")
