"""Poor Wi-Fi, lapsed sign-ins and refusals: what was signed arrives once, under the right name."""

from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from qc.models import Inspection, Photo
from qc.services import photos
from qc.services.inspections import record_inspection
from tests.plant import eventually
from tests.records import face, joint
from tests.tablet.inspector import picture

_IS_STOCKED = """async () => (await (await import("/static/qc/tablet/store.js")).keys("fetched")).length > 1"""


def open_and_stock_up(tablet):
    tablet.open()
    eventually(lambda: tablet.page.evaluate(_IS_STOCKED))


def test_an_offline_inspection_and_its_photo_are_sent_twice_and_stored_once(server, tablet):
    open_and_stock_up(tablet)
    tablet.page.context.set_offline(True)
    tablet.tap("T01", "Joint J7")
    tablet.photograph({"name": "notes.jpg", "mimeType": "image/jpeg", "buffer": b"not a picture"})
    tablet.sees("notes.jpg is not a picture")
    tablet.photograph(picture())
    expect(tablet.page.locator(".thumbnail")).to_have_count(1)
    tablet.tap("Confirm the front", "Confirm the back", "4.8")
    expect(tablet.verdict).to_contain_text("Provisional")
    expect(tablet.verdict).to_contain_text("The gap at the members is 4.8 mm; the limit is 3.2 mm. G.5.1")
    tablet.tap("3.2", "Done", "Sign as")
    expect(tablet.outbox).to_have_text("Offline · 2 waiting")
    assert server.do(Inspection.objects.count) == 0

    # Each arrives, but the first reply to each is lost on the way back.
    server.lose_reply = lambda method, path: method != "GET" and server.statuses(method, path) == [201]
    tablet.page.context.set_offline(False)
    eventually(lambda: tablet.wake() or tablet.outbox.inner_text() == "All sent")
    assert server.statuses("POST", "/inspections/") == server.statuses("PUT", "/photos/") == [201, 200]
    record, photo = server.do(lambda: (Inspection.objects.get(), Photo.objects.get()))
    assert (record.verdict, photo.inspection_id, photo.joint, photo.face) == ("pass", record.pk, "J7", "front")


def test_after_the_sign_in_expires_it_waits_for_the_person_who_signed(people, server, run, tablet):
    tablet.open(f"/inspect/?run={run.pk}")
    tablet.pass_joint()
    tablet.photograph(picture())
    expect(tablet.page.locator(".thumbnail")).to_have_count(1)
    server.do(lambda: Session.objects.all().delete())
    tablet.tap("Sign as")
    tablet.sees("Your sign-in has expired")
    expect(tablet.outbox).to_have_text("2 waiting")

    tablet.page.get_by_role("link", name="Sign in").tap()
    tablet.sign_in("manager")
    tablet.sees("Waiting on this tablet until inspector signs in.")
    tablet.tap("Inspect another")
    tablet.pass_joint("J1")
    tablet.tap("Sign as manager")
    tablet.sees("Recorded")
    expect(tablet.outbox).to_have_text("2 waiting")
    assert server.statuses("POST", "/inspections/") == [201]

    tablet.tap("Runs")
    with tablet.page.expect_navigation():
        tablet.tap("Sign out")
    tablet.open()
    expect(tablet.outbox).to_have_text("All sent")
    stored = server.do(
        lambda: list(Inspection.objects.values_list("inspector__username", "readings__joints__0__joint"))
    )
    assert stored == [("manager", "J1"), ("inspector", "J7")]
    assert server.do(Photo.objects.count) == 1


def test_a_correction_that_is_refused_and_a_refused_photo_are_mended(people, inspect, server, run, monkeypatch, tablet):
    readings = {"moisture": 51, "joints": [joint(front=face(('1/8"', "0.1 cm"), "2 deg", B1=30))]}
    wrong = server.do(lambda: inspect(readings))
    tablet.open(f"/inspect/?run={run.pk}&corrects={wrong.pk}")
    tablet.sees("The lumber is at 51% moisture")
    tablet.tap("Whole truss")
    server.is_up = False
    tablet.type("Highest reading", "15")
    tablet.tap("Done")
    tablet.photograph(picture())
    expect(tablet.page.locator(".thumbnail")).to_have_count(1)
    tablet.tap("Sign as")
    expect(tablet.outbox).to_have_text("Offline · 2 waiting")

    server.do(lambda: record_inspection(people["manager"], run, readings | {"moisture": 16}, corrects=wrong))
    server.is_up = True
    tablet.wake()
    tablet.sees("That inspection has been corrected already")
    expect(tablet.outbox).to_have_text("Refused · 2 waiting")

    # The tablet lets no bad count through, so one is put in on the way.
    def miscount(route):
        route.continue_(post_data=route.request.post_data.replace('"counted":30', '"counted":-1'))

    tablet.page.route("**/inspections/", miscount, times=1)
    tablet.tap("Make it an ordinary inspection", "Sign as")
    tablet.sees("J7 · Front: B1 counted: cannot be negative")
    tablet.tap("Mend it")
    expect(tablet.field("Teeth in B1")).to_have_value("30")
    with monkeypatch.context() as stricter:
        stricter.setattr(photos, "MOST_PIXELS", 0)
        tablet.tap("Truss", "Sign as")
        tablet.sees("This photo was refused: The photo has more than 0 megapixels.")
    expect(tablet.outbox).to_have_text("Refused · 1 waiting")
    tablet.photograph(picture("grey"), "Take another")
    expect(tablet.outbox).to_have_text("All sent")
    record = server.do(lambda: Photo.objects.select_related("inspection").get().inspection)
    assert record.readings == {"moisture": 15, "joints": [joint(front=face(("0.12500000 in", 1), 2, B1=30))]}
    assert (record.corrects_id, server.do(Inspection.objects.count)) == (None, 3)


def test_in_a_secure_context_it_installs_and_reloads_with_no_server(server, run, tablet):
    page, tablet.url = tablet.page, server.secure_url
    open_and_stock_up(tablet)
    eventually(lambda: page.evaluate("Boolean(navigator.serviceWorker.controller)"))
    browser = page.context.new_cdp_session(page)
    assert browser.send("Page.getAppManifest")["errors"] == []
    obstacles = {each["errorId"] for each in browser.send("Page.getInstallabilityErrors")["installabilityErrors"]}
    assert obstacles <= {"in-incognito"}

    server.is_up = False
    page.goto(f"{tablet.url}/inspect/r/{run.revision.code}/")
    tablet.tap("Joint J7", "Confirm the front")
    tablet.button("✓ Front").wait_for()
    page.reload()
    tablet.tap("Confirm the back", "No gaps", "Sign as")
    expect(tablet.outbox).to_have_text("Offline · 1 waiting")
    page.reload()
    expect(tablet.outbox).to_have_text("Offline · 1 waiting")
    server.is_up = True
    tablet.wake()
    expect(tablet.outbox).to_have_text("All sent")
    assert server.do(Inspection.objects.get).verdict == "pass"
