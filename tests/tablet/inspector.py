"""An inspector's hands on the tablet."""

import io
import re

from PIL import Image
from playwright.sync_api import expect

from tests.samples import PASSWORD

LANDSCAPE, PORTRAIT = {"width": 1024, "height": 700}, {"width": 768, "height": 960}
_SMALL_TARGETS = """() =>
    [...document.querySelectorAll("a, button, input, select, textarea, [role=button], .handle circle")]
    .map((target) => [target.ariaLabel ?? target.textContent, target.getBoundingClientRect()])
    .filter(([, box]) => box.width > 0 && Math.min(box.width, box.height) < 47.99)
    .map(([name, box]) => `${name}: ${box.width} x ${box.height}`)"""


def picture(colour="tan"):
    file = io.BytesIO()
    Image.new("RGB", (400, 300), colour).save(file, "PNG")
    return {"name": "joint.png", "mimeType": "image/png", "buffer": file.getvalue()}


class Tablet:
    def __init__(self, page, url):
        self.page, self.url, self.taps = page, url, 0
        self.outbox, self.verdict = page.locator("#outbox"), page.locator(".verdict")
        page.on("dialog", lambda dialog: dialog.accept())

    def open(self, path="/inspect/", user="inspector"):
        self.page.goto(self.url + path)
        if "/sign-in/" in self.page.url:
            self.sign_in(user)

    def sign_in(self, user):
        self.page.get_by_label("User name").fill(user)
        self.page.get_by_label("Password").fill(PASSWORD)
        with self.page.expect_navigation():
            self.page.get_by_role("button", name="Sign in").tap()

    def button(self, name):
        """The one whose name begins with these words, after any tick or arrow."""
        return self.page.get_by_role("button", name=re.compile(rf"^(\W )?{re.escape(name)}(\W|$)".replace("/", r"\/")))

    def tap(self, *names):
        for name in names:
            self.button(name).tap()
            self.taps += 1

    def field(self, label):
        return self.page.get_by_role("textbox", name=label, exact=True)

    def type(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")

    def pass_joint(self, joint="J7"):
        self.tap(f"Joint {joint}", "Confirm the front", "Confirm the back", "No gaps")

    def photograph(self, file, button="Add photo"):
        with self.page.expect_file_chooser() as camera:
            self.tap(button)
        camera.value.set_files(file)

    def drag(self, start, by):
        touch = self.page.context.new_cdp_session(self.page)
        for kind, share in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)):
            point = {"x": start[0] + share * by[0], "y": start[1] + share * by[1]}
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def centre_of(self, selector):
        box = self.page.locator(selector).first.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def teeth(self, kind):
        """Where on the screen the teeth of this kind are drawn."""
        box, path = self.page.locator("svg.joint").bounding_box(), self.page.locator(f".teeth.{kind}")
        spots = re.findall(r"M([-\d.]+),([-\d.]+)", path.get_attribute("d"))
        return [(box["x"] + float(x), box["y"] + float(y)) for x, y in spots]

    def sees(self, text):
        expect(self.page.locator("main")).to_contain_text(text)

    def wake(self):
        """As when the Wi-Fi comes back."""
        self.page.evaluate("dispatchEvent(new Event('online'))")

    def small_targets(self):
        return self.page.evaluate(_SMALL_TARGETS)
