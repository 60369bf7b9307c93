"""One job through all three roles in Chromium, from an empty plant, against a real server and its workers."""

import io
import re
from decimal import Decimal

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.samples import PASSWORD
from tests.tablet.inspector import PORTRAIT, Tablet


class Person:
    """Each has a browser of their own."""

    def __init__(self, page, plant, name, password=PASSWORD):
        self.page, self.site = page, plant.url.rstrip("/")
        page.goto(plant.url)
        self.fill({"User name": name, "Password": password})
        self.press("Sign in")

    def fill(self, values):
        for label, value in values.items():
            self.page.get_by_label(label, exact=True).fill(value)

    def press(self, *names):
        """Buttons or links, by how their names begin. Each leads to another page."""
        for name in names:
            begins = re.compile(f"^{name}")
            target = self.page.get_by_role("button", name=begins).or_(self.page.get_by_role("link", name=begins))
            with self.page.expect_navigation():
                target.first.click()

    def sees(self, text):
        expect(self.page.locator("main")).to_contain_text(text)

    def download(self, link):
        return self.page.request.get(self.site + self.page.get_by_role("link", name=link).first.get_attribute("href"))

    def print_design_package(self):
        """The progress page ends by asking for the PDF, which is fetched here and not left to Chromium's viewer."""
        self.page.route("**/package.pdf", lambda route: route.fulfill(status=204))
        with self.page.expect_request("**/package.pdf") as asked:
            self.press("Print the design package")
        return self.page.request.get(asked.value.url).body()


def words_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def set_up(manager):
    manager.fill({"Plant name": "Sample Truss"})
    manager.press(*["Save and continue"] * 4)
    for role in ("designer", "inspector"):
        manager.fill({"User name": role, "Password": PASSWORD})
        manager.page.get_by_label("Role").select_option(role)
        manager.press("Add this person")
    manager.press("Finish$")
    manager.sees("No job is in hand")


def enter_job(designer):
    designer.press("New job")
    designer.fill({"Job name": "Lot 7", "Customer": "Sample Homes", "Ground snow, Ss": "2.4", "Rain, Sr": "0.4"})
    designer.page.get_by_label("It is a quote").check()
    designer.press("Save job")
    job = designer.page.url
    designer.press("Add a truss")
    designer.fill({"Span": "3000", "Pitch": "6/12", "Quantity": "4"})
    designer.press("Save and design")
    expect(designer.page.locator(".page-head .state").first).to_have_text("Passes")
    return job


def quote(manager):
    manager.press("Write the quote")
    for name, value in {"taxes-0-name": "HST", "taxes-0-rate": "13"}.items():
        manager.page.locator(f"[name={name}]").fill(value)
    manager.press("Save and price", "Freeze and send")
    (words,) = words_of(manager.download("Customer's PDF").body())
    each, total = (Decimal(re.search(rf"{before} \$([\d.]+)", words)[1]) for before in ("3000 mm 4", "Total"))
    assert abs(total - 4 * each * Decimal("1.13")) <= Decimal("0.005")
    manager.press("Take the order")


def test_a_job_goes_from_quote_to_shipped_through_all_three_roles(start_plant, page):
    plant, browser = start_plant(), page.context.browser
    manager = Person(page, plant, "manager", plant.passwords["manager"])
    set_up(manager)
    designer = Person(browser.new_page(), plant, "designer")
    job = enter_job(designer)

    page.goto(job + "release/")
    manager.sees("This job is still a quote")
    quote(manager)
    page.goto(job + "release/")
    manager.sees("Not yet approved by the engineer: T01.")

    designer.page.goto(job)
    designer.press("Send to the engineer", "Send 1 mark")
    package = designer.print_design_package()
    _cover, _index, drawing = words_of(package)
    assert all(text in drawing for text in ("Sample Truss", "T01 rev. 1", "REVIEW 1: NOT RELEASED", "page 3 of 3"))
    designer.page.goto(job + "release/")
    designer.sees("It is open to: Manager.")
    designer.page.close()

    page.goto(job)
    manager.press("Record the answer")
    manager.fill({"Engineer's name": "The engineer", "Licence number": "100200300"})
    sealed = {"name": "sealed.pdf", "mimeType": "application/pdf", "buffer": package}
    page.get_by_label("Sealed PDF").set_input_files(sealed)
    manager.press("Record the approval", "Release", "Release 1 mark")

    inspector = Person(browser.new_page(viewport=PORTRAIT, has_touch=True), plant, "inspector")
    inspector.press("Cut, built, shipped", "Lot 7", "Mark all cut", "Shipped")
    inspector.sees("None built to ship")
    inspector.press("Built", "Mark all built", "Inspect")
    tablet = Tablet(inspector.page, inspector.site)
    inspector.page.locator(".run-card").tap()
    tablet.pass_joint("J1")
    tablet.tap("Sign as")
    expect(inspector.page.locator(".standing")).to_contain_text("Recorded")
    inspector.page.goto(job + "floor/")
    inspector.press("Ship this load")
    inspector.sees("Every truss has shipped.")
    (slip,) = words_of(inspector.download("Delivery slip").body())
    assert re.search(r"T01 1 4 1 3000 mm .* Whole load 4 \d+ kg", slip)

    page.goto(job + "review/")
    assert manager.download("Sealed PDF").body() == package
    page.goto(job + "history/")
    steps = [
        *("designer opened the job", "manager sent Quote", "manager took the order", "designer sent the engineer"),
        *("manager recorded the approval", "manager released T01 rev. 1", "inspector marked as cut"),
        *("inspector recorded the run", "inspector inspected", "inspector shipped", "moved the job to Shipped"),
    ]
    manager.sees(re.compile(".*".join(reversed(steps)), re.S))
