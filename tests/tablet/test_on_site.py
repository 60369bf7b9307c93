"""A visit to a site with no signal, and the tablet's verdicts there against qc.rules."""

import random

import pytest
from playwright.sync_api import expect

from qc.models import Inspection, NonConformance, Photo
from qc.rules import inspect_truss
from qc.services.decisions import decide
from qc.tablet.pack import plain_readings
from qc.tablet.site import site_truss_pack
from shop.services.life_floor import ship
from tests.core.trusses import designed
from tests.installed import HUNG, TALL
from tests.plant import eventually
from tests.tablet.inspector import picture
from tests.tablet.test_twin_rules import assert_alike, on_tablet


@pytest.fixture
def shipped(people, job, run):
    ship(people["manager"], job, {run.revision: 4})


def seeded_readings(pack, seed):
    pick, site = random.Random(seed), {}
    for spot in pick.sample(pack["spots"], pick.choice([0, 2, 8, len(pack["spots"])])):
        mm, inches = round(spot["limit"]["mm"], 2), round(spot["limit"]["inches"], 3)
        near = [
            mm - 0.01,
            mm,
            mm + 0.01,
            *(f"{inches + step:.3f} in" for step in (-0.001, 0, 0.001)),
            "1/4 in",
            "0-2-1",
        ]
        site.setdefault(spot["check"], {})[spot["name"]] = pick.choice(near) if seed % 3 else 0
    return {"site": site}


def assert_twins_agree(tablet):
    verdicts, kinds = set(), set()
    for result in map(designed, (TALL, HUNG)):
        pack = site_truss_pack(result, ["1.5 m"])
        cases = [seeded_readings(pack, seed) for seed in range(40)]
        cases += [plain_readings(readings, result) for readings in cases]
        for answer, readings in zip(
            on_tablet(tablet, "site", "inspectSite(given, each)", pack, cases), cases, strict=True
        ):
            assert_alike({"format": 1, **answer}, inspect_truss(result, readings), readings)
            verdicts.add(answer["verdict"])
            kinds |= {each["kind"] for each in answer["findings"]}
    assert (verdicts, kinds) == ({"pass", "incomplete", "fail"}, {"bow", "plumb", "position", "bearing_gap", "unread"})


def test_a_visit_with_no_signal_a_failure_and_its_reinspection(designer, server, shipped, tablet):
    tablet.open()
    tablet.sees("Ready offline")
    assert_twins_agree(tablet)
    tablet.page.context.set_offline(True)
    tablet.tap("Lot 7", "T01")
    tablet.taps = 0
    tablet.tap("Tag 1 of 4", "Measure", "9 mm")
    assert tablet.small_targets() == []
    tablet.tap("6 mm", "12 mm", "2 mm", "6 mm")
    expect(tablet.verdict).to_contain_text("PassProvisional")
    assert tablet.small_targets() == []
    tablet.tap("Sign as")
    assert tablet.taps == 8

    tablet.tap("Inspect another", "Plumb: J3", "33 mm")
    expect(tablet.verdict).to_contain_text("The truss is 33 mm out of plumb at J3; the limit is 32.59 mm.")
    tablet.photograph(picture())
    expect(tablet.page.locator(".thumbnail")).to_have_count(1)
    tablet.tap("Truss")
    expect(tablet.button("Sign as")).to_be_disabled()
    expect(tablet.button("Tag 1 of 4, inspected before")).to_be_visible()
    tablet.tap("Tag 2 of 4", "Sign as")
    tablet.sees("Ask the builder not to sheathe or load it")
    expect(tablet.outbox).to_have_text("Offline · 3 waiting")
    assert server.do(Inspection.objects.count) == 0

    server.lose_reply = lambda method, path: method == "POST" and server.statuses(method, path) == [201]
    tablet.page.context.set_offline(False)
    eventually(lambda: tablet.wake() or tablet.outbox.inner_text() == "All sent")
    assert sorted(server.statuses("POST", "/site-inspections/")) == [200, 201, 201]
    good, bad, photo = server.do(lambda: [*Inspection.objects.all(), Photo.objects.get()])
    assert (good.verdict, good.location, bad.verdict, bad.location) == ("pass", "Tag 1 of 4", "fail", "Tag 2 of 4")
    read = {"bow": {"top chord": 9, "bottom chord": 6}, "plumb": {"J3": 12}, "position": {"R1": 2, "R2": 6}}
    assert (good.readings, photo.inspection_id, photo.joint) == ({"site": read}, bad.pk, "J3")

    server.do(lambda: decide(designer, NonConformance.objects.get(), "adjust"))
    tablet.open()
    tablet.page.get_by_role("button", name="Set it right").tap()
    tablet.tap("Measure the plumb: J3.", "3 mm", "1 mm", "1 mm", "0 mm", "0 mm", "Sign as")
    tablet.sees("Its non-conformance is closed.")
