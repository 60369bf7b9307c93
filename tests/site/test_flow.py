"""A girder is designed for what it carries now, or it has no result at all."""

import random

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from design import services as designs
from design.models import Design, State
from design.reactions import bearings_at, point_loads_at
from design.services import claim_design, finish_design, run_design, sweep
from shop.models import StockLumber, Truss
from shop.models.hangings import Hanging
from shop.services.catalogue import save_entry
from shop.services.connections import connections_of
from shop.services.jobs import change_job, open_job
from shop.services.releases import release_job
from shop.services.trusses import add_truss, change_truss, editing, hang, redesign_job, remove_truss, unhang
from tests.samples import LOADS
from tests.site.girders import CARRIED, FAILING, GIRDER, OPEN_JACK, remember_designs, state, stored, work_off

# By hand, for CARRIED at 610 mm. Part 9 snow is 0.55 x 2.4 + 0.4 = 1.72 kPa, on half of its 2400 mm.
SNOW = 1.72 * 0.610 * 1200


@pytest.fixture(autouse=True)
def _quick(monkeypatch):
    remember_designs(monkeypatch)


@pytest.fixture
def pair(designer, job):
    with editing(designer, job) as edit:
        truss = edit.add(mark="C1", definition=CARRIED)
        girder = edit.add(mark="G1", definition=GIRDER, is_girder=True, quantity=2)
        edit.hang(truss, girder, [1200, 1800], "left")
    return truss, girder


@pytest.fixture
def signal_lost(monkeypatch):
    """As if each worker were killed just after it stored its result."""
    monkeypatch.setattr(designs.finished, "send_robust", lambda *args, **signal: None)


def total(truss, kind):
    return sum(bearing["unfactored"][kind][1] for bearing in stored(truss).design.result["bearings"])


def test_a_girder_is_designed_once_after_what_it_carries_and_its_walls_take_it_all(pair):
    _truss, girder = pair
    assert (state(girder), Design.objects.filter(state=State.QUEUED).count()) == (State.WAITING, 1)
    work_off()
    loads = stored(girder).design.result["input"]["point_loads"]
    assert [(load["label"], load["chord"], load["at"]) for load in loads] == [
        ("C1", "bottom", at) for at in (1200, 1800)
    ]
    assert [load["snow"] for load in loads] == pytest.approx([SNOW] * 2, abs=0.1)
    assert state(girder) == State.PASS
    assert total(girder, "S") == pytest.approx(1.72 * 0.610 * 3000 + 2 * SNOW, abs=1)
    assert Design.objects.exclude(result=None).count() == 2


def test_a_connection_has_its_factored_load_only_while_the_truss_passes(designer, job, pair):
    assert [each.down for each in connections_of(job)] == [None]
    change_truss(designer, pair[0], definition=CARRIED | {"loads": {"top_dead": 0.3, "bottom_dead": 0.35}})
    work_off()
    (connection,) = connections_of(job)
    assert (connection.places, connection.count, connection.uplift) == ([1200, 1800], 4, 0)
    assert connection.down == pytest.approx(1.25 * 0.65 * 0.610 * 1200 + 1.5 * SNOW, abs=1)
    change_truss(designer, pair[0], definition=FAILING)
    work_off()
    assert [each.down for each in connections_of(job)] == [None]


def test_uplift_reaches_the_girder_and_its_hanger(designer, job, pair):
    lifted = CARRIED | {"point_loads": [{"chord": "top", "at": 1200, "uplift": 3000}]}
    change_truss(designer, pair[0], definition=lifted | {"loads": {"top_dead": 0.3, "bottom_dead": 0.35}})
    work_off()
    assert [load["uplift"] for load in stored(pair[1]).design.input["point_loads"]] == [1500, 1500]
    # 1.4 W against 0.9 D.
    assert connections_of(job)[0].uplift == pytest.approx(1.4 * 1500 - 0.9 * 0.65 * 0.610 * 1200, abs=1)


@pytest.mark.parametrize(("chord", "chords"), [("", ["bottom", "top"]), ("bottom", ["bottom", "bottom"])])
def test_an_open_jack_bears_on_both_chords_unless_one_is_named(designer, job, chord, chords):
    jack = add_truss(designer, job, mark="J1", definition=OPEN_JACK)
    girder = add_truss(designer, job, mark="G1", definition=GIRDER, is_girder=True)
    hang(designer, jack, girder, 1500, "right", chord)
    run_design(jack.design_id)
    loads = stored(girder).carried_loads
    assert [load["chord"] for load in loads] == chords
    at_the_wall = stored(jack).design.result["bearings"][0]["unfactored"]["S"][1]
    assert sum(load["snow"] for load in loads) + at_the_wall == pytest.approx(1.72 * 0.610 * 1200, abs=0.5)


def test_a_result_with_only_ranges_gives_its_greatest_and_least():
    bearing = {"from": 0, "width": 140, "chord": "bottom", "unfactored": {"D": [400, 400], "S": [-50, 900.04]}}
    bearings = [bearing, bearing | {"from": 5000, "unfactored": {}}]
    (load,) = point_loads_at(bearings, end="left", at=7, chord="", label="T1")
    forces = {"dead": 400, "snow": 900, "least": {"snow": -50, "live": 0}}
    assert load == {"label": "T1", "chord": "bottom", "at": 7, **forces}


@pytest.mark.parametrize(("apart", "count"), [(299, 2), (300, 2), (301, 1)])
def test_bearings_on_two_chords_are_one_end_within_300_mm(apart, count):
    places = (("bottom", 0), ("bottom", 2000 - apart), ("top", 2000))
    assert len(bearings_at([{"chord": chord, "from": x, "width": 38} for chord, x in places], "right")) == count


def test_loads_flow_through_any_depth_and_trouble_does_too(designer, job, pair):
    truss, girder = pair
    main = add_truss(designer, job, mark="G2", definition=GIRDER, is_girder=True)
    hang(designer, girder, main, 1500)
    work_off()
    passed = stored(main).design
    assert (passed.state, passed.input["point_loads"][0]["snow"]) == (
        "pass",
        pytest.approx(1.72 * 0.61 * 1500 + SNOW, abs=1),
    )
    change_truss(designer, truss, definition=FAILING)
    assert (state(girder), state(main)) == (State.WAITING, State.WAITING)
    work_off()
    assert (state(truss), state(girder), state(main)) == (State.FAIL, State.REFUSED, State.REFUSED)
    assert "It carries C1, which fails" in stored(girder).design.problems[0]["text"]
    assert "It carries G1" in stored(main).design.problems[0]["text"]
    change_truss(designer, truss, definition=CARRIED)
    assert stored(main).design == passed


@pytest.mark.parametrize("finished", [False, True])
def test_a_girder_without_its_loads_passes_nowhere(people, desk, api, job, pair, finished):
    truss, girder = pair
    work_off()
    release_job(people["manager"], job)
    change_truss(people["designer"], truss, definition=FAILING)
    if finished:
        work_off()
    answer = api.get(f"/api/v1/trusses/{girder.pk}/").json()
    expected = "refused" if finished else "queued"
    assert (answer["state"], answer["revision"], answer["awaits_loads"]) == (expected, None, True)
    assert girder.pk in [each["id"] for each in api.get("/api/v1/trusses/", {"state": expected}).json()["results"]]
    assert api.get("/api/v1/trusses/", {"state": "pass"}).json()["count"] == 0
    for path in ("result", "pdf", "shop-pdf"):
        assert api.get(f"/api/v1/trusses/{girder.pk}/{path}/").status_code == 409
    assert api.get(f"/api/v1/designs/{answer['design']}/result/").status_code == 409
    for url in (
        girder.get_absolute_url(),
        f"/trusses/{girder.pk}/history/",
        job.get_absolute_url(),
        f"/jobs/{job.pk}/hangers/",
    ):
        assert "state pass" not in desk.get(url).text
    assert desk.get(f"/trusses/{girder.pk}/drawing.pdf").status_code == 302
    with pytest.raises(ValidationError, match="G1"):
        release_job(people["manager"], job)


def test_new_job_loads_reach_the_girder_through_what_it_carries(designer, job, pair):
    work_off()
    change_job(designer, job, loads={"ground_snow": 2.0, "rain": 0.4})
    assert state(pair[1]) == State.WAITING
    work_off()
    assert total(pair[1], "S") == pytest.approx(1.5 * 0.610 * (3000 + 2 * 1200), abs=1)


def test_removing_or_taking_down_the_last_load_leaves_a_warning(designer, desk, job, pair):
    truss, girder = pair
    work_off()
    assert "carries nothing" not in desk.get(job.get_absolute_url()).text
    unhang(designer, job, girder.carried.filter(at=1800))
    assert [load["at"] for load in stored(girder).design.input["point_loads"]] == [1200]
    remove_truss(designer, truss)
    assert stored(girder).design.input["point_loads"] == []
    assert all("carries nothing" in desk.get(each.get_absolute_url()).text for each in (job, girder))
    typed = GIRDER | {"line_loads": [{"chord": "bottom", "dead": 1}]}
    assert not change_truss(designer, girder, definition=typed).carries_nothing


def test_a_new_catalogue_alone_changes_no_girder_and_a_redesign_goes_in_order(people, designer, job, pair):
    work_off()
    before = stored(pair[1]).design
    stock = StockLumber.objects.first()
    save_entry(people["manager"], stock, stock.definition | {"price": stock.definition["price"] + 1})
    change_truss(designer, pair[0], quantity=3)
    sweep()
    assert stored(pair[1]).design == before
    redesign_job(designer, job)
    assert state(pair[1]) == State.WAITING
    run_design(stored(pair[0]).design_id)
    assert stored(pair[1]).design.input["catalogue"] != before.input["catalogue"]


def test_an_upgrade_during_the_wait_stops_the_girder_until_one_click(monkeypatch, desk, job, pair):
    monkeypatch.setattr(designs, "fingerprint", lambda: "another engine")
    work_off()
    assert [state(each) for each in pair] == [State.ERROR, State.REFUSED]
    assert "1 design did not finish" in desk.get(job.get_absolute_url()).text
    desk.post(f"/jobs/{job.pk}/trusses/redesign/")
    work_off()
    assert [state(each) for each in pair] == [State.PASS, State.PASS]


def test_the_sweeper_ends_a_wait_that_no_worker_did(pair, signal_lost):
    designs.recover()
    run_design(pair[1].design_id)
    work_off()
    assert state(pair[1]) == State.WAITING
    sweep()
    work_off()
    assert state(pair[1]) == State.PASS


def test_the_sweeper_frees_a_girder_whose_truss_another_job_designed_again(designer, pair, signal_lost):
    design = pair[0].design_id
    finish_design(design, claim_design(design), {"state": State.ERROR})
    sweep()
    assert state(pair[1]) == State.REFUSED
    assert (
        add_truss(designer, open_job(designer, name="B", loads=LOADS), mark="C1", definition=CARRIED).design_id
        == design
    )
    work_off()
    sweep()
    assert state(pair[1]) == State.QUEUED


def test_a_girder_made_too_short_for_what_hangs_on_it_is_refused(designer, pair):
    short = GIRDER | {"shape": GIRDER["shape"] | {"span": 1799}}
    assert "C1 hangs beyond" in change_truss(designer, pair[1], definition=short).design.problems[0]["text"]
    long_enough = GIRDER | {"shape": GIRDER["shape"] | {"span": 1800}}
    assert change_truss(designer, pair[1], definition=long_enough).design.state == State.WAITING


def test_a_loop_is_refused_by_its_marks(designer, job, pair):
    truss, girder = pair
    main = add_truss(designer, job, mark="G2", definition=GIRDER)
    hang(designer, girder, main, 1500)
    with pytest.raises(ValidationError, match="loop") as refusal:
        hang(designer, main, truss, 600)
    assert all(step in refusal.value.messages[0] for step in ("C1 on G1", "G1 on G2", "G2 on C1"))
    with pytest.raises(ValidationError, match="G1 cannot hang on itself"):
        hang(designer, girder, girder, 600)
    assert Hanging.objects.count() == 3


@pytest.mark.parametrize("at", [-0.1, 3000.1, float("nan"), [], [100] * 99])
def test_a_place_off_the_girder_or_one_too_many_is_refused(designer, pair, at):
    with pytest.raises(ValidationError) as refusal:
        hang(designer, *pair, at)
    assert list(refusal.value.message_dict) == ["at"]
    assert len(hang(designer, *pair, [0, 3000] * 49)) == 98


def test_a_truss_of_another_job_or_on_a_wall_cannot_hang(designer, job, pair):
    stranger = add_truss(designer, open_job(designer, name="B", loads=LOADS), mark="X", definition=CARRIED)
    with pytest.raises(ValidationError, match="not one of this job's"):
        hang(designer, stranger, pair[1], 600)
    on_a_wall = CARRIED | {"bearings": [{"from": 0, "width": 2400}]}
    with pytest.raises(ValidationError, match="continuous bearing"):
        hang(designer, add_truss(designer, job, mark="E1", definition=on_a_wall), pair[1], 600)
    change_truss(designer, pair[0], definition=on_a_wall)
    work_off()
    assert "continuous bearing" in stored(pair[1]).design.problems[0]["text"]


@pytest.mark.parametrize("seed", range(2))
def test_no_order_of_edits_workers_and_lost_messages_leaves_a_girder_stale_or_stuck(designer, job, monkeypatch, seed):
    """The engine is replaced by a beam whose ends each take half of a load that differs with the definition."""
    chance, send = random.Random(seed), designs.finished.send_robust
    monkeypatch.setattr(
        designs.finished, "send_robust", lambda *args, **more: chance.random() < 0.5 and send(*args, **more)
    )

    def reaction(given):
        return given["spacing"] + sum(load["dead"] for load in given["point_loads"]) / 2

    def finish(design):
        bearings = [each | {"specified": {"dead": reaction(design.input)}} for each in design.geometry["bearings"]]
        outcome = {"state": "fail" if design.input["spacing"] == 300 else "pass"}
        finish_design(
            design.pk, claim_design(design.pk), outcome | {"geometry": design.geometry | {"bearings": bearings}}
        )

    def check():
        for girder in Truss.objects.filter(design__state__in=["pass", "fail", "queued"]):
            carried = [hanging.truss.design for hanging in girder.carried.all()]
            assert {design.state for design in carried} <= {"pass"}
            given = sorted(load["dead"] for load in girder.design.input["point_loads"])
            assert given == pytest.approx(sorted(reaction(design.input) for design in carried), abs=0.1)

    trusses = [add_truss(designer, job, mark=f"T{n}", definition=CARRIED) for n in range(5)]
    for _ in range(45):
        step, queued = chance.random(), list(Design.objects.filter(state="queued"))
        if step < 0.2:
            first, second = sorted(chance.sample(range(5), 2))
            hang(designer, trusses[first], trusses[second], chance.randrange(2400))
        elif step < 0.35:
            spacing = chance.choice([300, 400, 500, 600])
            change_truss(designer, chance.choice(trusses), definition=CARRIED | {"spacing": spacing})
        elif step < 0.4:
            unhang(designer, job, Hanging.objects.all()[:1])
        elif queued:
            finish(chance.choice(queued))
        check()
    for _ in trusses:
        sweep()
        for design in Design.objects.filter(state="queued"):
            finish(design)
    check()
    for truss in Truss.objects.all():
        stopped = any(hanging.truss.design.state != "pass" for hanging in truss.carried.all())
        assert truss.design.state in (["refused"] if stopped else ["pass", "fail"])


def test_a_part_4_girder_is_not_designed_for_the_lighter_snow_of_part_9_trusses(designer, job, pair, desk):
    truss, girder = pair
    site = {"building": {"length": 9000, "width": 6000, "eave_height": 2500}, "wind": {"q50": 0.4}}
    change_job(designer, job, loads=LOADS | site)
    work_off()
    # A spacing over 610 mm moves the girder to Part 4 by itself.
    change_truss(designer, girder, definition=GIRDER | {"spacing": 700})
    assert (state(girder), stored(girder).carried_loads) == (State.REFUSED, [])
    assert "It carries C1, with Part 9&#x27;s lighter snow" in desk.get(girder.get_absolute_url()).text

    desk.post(f"{reverse('trusses-edit', args=[job.pk])}?truss={truss.pk}", {"loads-code": "part4"})
    run_design(stored(truss).design_id)
    assert state(girder) == State.QUEUED
    # Part 4 snow is 0.8 x 2.4 + 0.4 = 2.32 kPa.
    assert stored(girder).carried_loads[0]["snow"] == pytest.approx(2.32 * 0.610 * 1200, abs=1)
