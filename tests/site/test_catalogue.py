"""A manager keeps the catalogue, and every design is made from it."""

from urllib.parse import urlencode

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from design.core.spec.sample import SAMPLE_SERIES
from design.models import Design
from design.services import claim_design, finish_design
from shop.models import AuditEntry, Catalogue, Composite, PlateSeries, StockLumber
from shop.services.catalogue import confirm_series, make_default, remove_entry, save_entry, withdraw_confirmation
from shop.services.jobs import change_job
from shop.services.releases import release_job
from shop.services.trusses import add_truss, change_truss
from tests.core.catalogues import IN_LVL, LVL, PRODUCT, RESULTS, SERIES, SPF, stocked
from tests.samples import FINK, LOADS
from tests.site.pages import errors_of, inputs_of, submit

API = "/api/v1"
IN_COMPOSITE = FINK | {"lumber": FINK["lumber"] | {"top": LVL}}


@pytest.fixture
def manager(people):
    return people["manager"]


@pytest.fixture
def office(signed_in):
    return signed_in("manager")


@pytest.fixture
def series(manager):
    """Confirmed, and the plant's default."""
    row = save_entry(manager, PlateSeries(), SERIES)
    return make_default(manager, confirm_series(manager, row, version=row.version))


@pytest.fixture
def composite(manager):
    return save_entry(manager, Composite(), PRODUCT)


def passed(truss):
    """What the engine finds is not the question here."""
    finish_design(truss.design_id, claim_design(truss.design_id), {"state": "pass"})
    return truss


def plates_of(truss):
    truss.refresh_from_db()
    (used,) = truss.design.input["catalogue"]["plates"]
    return used["name"], used["confirmed"]


def history():
    return [str(entry) for entry in AuditEntry.objects.filter(action__startswith="catalogue").order_by("pk")]


def stock():
    return {item["name"]: item for item in Catalogue.current().document["lumber"]}


def test_a_new_plant_designs_with_the_unconfirmed_sample(truss):
    assert plates_of(truss) == ("sample-20", False)


def test_the_plants_series_reaches_the_result(series, designer, job, work):
    truss = add_truss(designer, job, mark="T02", definition=FINK)
    work()
    plate = Design.objects.get(pk=truss.design_id).result["basis"]["plate"]
    assert (plate["listing"], plate["confirmed"], plate["ultimate"]) == ("TEST 2-L", True, SPF["ultimate"])


def test_stock_is_added_repriced_and_removed_on_one_page(office):
    typed = inputs_of(office.get("/catalogue/stock/"))
    assert (typed["lumber-0-name"], typed["lumber-0-lengths"]) == ("2x3 SPF No.2", "8, 10, 12, 14, 16 ft")
    changes = {f"lumber-0-{column}": None for column in ("name", "lengths", "price")} | {"lumber-1-price": "0.762/ft"}
    new = {"lumber-50-name": "2x6 dfir #2", "lumber-50-lengths": "3.6, 4.8 m", "lumber-50-price": "$3"}
    assert submit(office, "/catalogue/stock/", changes | new).status_code == 302
    assert (stock()["2x4 SPF No.2"]["price"], stock()["2x6 DFL No.2"]["lengths"]) == (2.5, [3600, 4800])
    assert history() == ["manager changed 2x4 SPF No.2", "manager added 2x6 DFL No.2", "manager removed 2x3 SPF No.2"]


def test_a_slip_in_the_stock_is_shown_at_its_cell_and_saves_nothing(office):
    before = stock()
    refused = submit(office, "/catalogue/stock/", {"lumber-0-price": "9", "lumber-2-lengths": "8, 100 ft"})
    assert list(errors_of(refused)) == ["lumber-2-lengths"]
    assert (inputs_of(refused)["lumber-0-price"], stock()) == ("9", before)
    emptied = office.post("/catalogue/stock/", {"version": inputs_of(refused)["version"]})
    assert "at least 1" in errors_of(emptied)["lumber"]


def test_stock_changed_meanwhile_is_replaced_only_on_a_second_save(office, manager):
    typed = inputs_of(office.get("/catalogue/stock/"))
    save_entry(manager, StockLumber(), stocked("2x5 SPF No.2"))
    warned = office.post("/catalogue/stock/", typed)
    assert "was changed" in errors_of(warned)["__all__"]
    assert "2x5 SPF No.2" in stock()
    office.post("/catalogue/stock/", inputs_of(warned))
    assert "2x5 SPF No.2" not in stock()


def test_a_series_is_derived_entered_and_confirmed(office):
    results = {f"{key}{n}": value for key in ("R_u", "CV", "R_s") for n, value in enumerate(RESULTS[key])}
    results |= {"species": "spf", "CF": 0.9, "t_uL_along": 240, "t_uL_across": 160}
    working = office.get("/catalogue/plates/derive/", results).text
    assert "0.8 × 1.9578 × 1.1000 × 1 × 0.83" in working
    assert "<b>1.430</b>" in working
    details = {key: SERIES[key] for key in ("name", "maker", "listing", "gauge", "thickness", "F_u", "F_y")}
    details |= {f"shear_{angle}": value for angle, value in SERIES["shear"].items()}
    url = f"/catalogue/plates/new/?{urlencode(results)}"
    page = submit(office, url, details, teeth_per_mm2="8/in2", tooth_length="3/8 in").url
    row = PlateSeries.objects.last()
    assert row.definition["groups"][0]["ultimate"] == [1.43, 1.004, 1.061, 1.1]
    assert (row.definition["tension"]["along"], row.definition["teeth_per_mm2"]) == (216, 0.0124)
    typed = inputs_of(office.get(page))
    assert list(errors_of(office.post(f"{page}confirm/", typed))) == ["checked"]
    assert "manager confirmed these values against TEST 2-L" in (
        office.post(f"{page}confirm/", typed | {"checked": "on"}, follow=True).text
    )


@pytest.mark.parametrize(
    ("typed", "confirmed"),
    [
        ({}, True),
        ({"F_u": "360.0"}, True),
        ({"sizes-3-price": "0.5", "sizes-200-size": "9x9", "sizes-200-price": "2"}, True),
        ({"groups-1-slip2": "2.51"}, False),
        ({"shear_90": "94"}, False),
        ({"tooth_length": "9"}, False),
        ({"listing": "TEST 3-L"}, False),
        ({"name": "Grip-21"}, False),
    ],
)
def test_any_change_of_value_withdraws_the_confirmation(office, series, typed, confirmed):
    assert submit(office, reverse("series-edit", args=[series.pk]), typed).status_code == 302
    series.refresh_from_db()
    assert bool(series.confirmed_by) == bool(series.confirmed_at) == confirmed
    assert any("withdrew" in entry for entry in history()) != confirmed


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"groups-1-slip2": "250"}, "groups-1-slip2"),
        ({"groups-0-ultimate0": ""}, "groups-0-ultimate0"),
        ({"groups-1-species": "Oak"}, "groups-1-species"),
        ({"tension_along": "420"}, "tension_along"),
        ({"sizes-4-size": "1.5x3"}, "sizes-4-size"),
        ({"name": "Sample 20"}, "name"),
    ],
)
def test_a_slip_in_a_series_is_shown_at_its_field(office, series, typed, field):
    refused = submit(office, reverse("series-edit", args=[series.pk]), typed)
    assert list(errors_of(refused)) == [field]
    assert typed.items() <= inputs_of(refused).items()
    assert PlateSeries.objects.get(pk=series.pk).entry == series.entry


def test_values_that_changed_after_they_were_read_are_not_confirmed(office, manager):
    row = save_entry(manager, PlateSeries(), SERIES)
    seen = inputs_of(office.get(row.get_absolute_url()))
    save_entry(manager, row, SERIES | {"F_y": 275})
    assert "were changed" in office.post(f"{row.get_absolute_url()}confirm/", seen | {"checked": 1}, follow=True).text
    assert not PlateSeries.objects.get(pk=row.pk).confirmed_at


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"listing": "1"}, "sample series cannot"),
        ({"name": "Mine"}, "listing number"),
        *((SERIES | {key: SAMPLE_SERIES[key]}, "are the sample's") for key in ("groups", "tension", "shear")),
    ],
)
def test_the_samples_values_are_not_confirmed_by_accident(manager, changes, cause):
    row = save_entry(manager, PlateSeries.objects.get(), SAMPLE_SERIES | changes)
    with pytest.raises(ValidationError, match=cause):
        confirm_series(manager, row, version=row.version)
    if "maker" in changes:
        assert confirm_series(manager, row, version=row.version, same_as_sample=True).confirmed_by == manager


def test_nobody_brings_a_catalogue_or_a_confirmation_of_their_own(api, api_as, job):
    own = FINK | {"loads": LOADS, "catalogue": {"plates": [SERIES | {"confirmed": True}]}}
    assert list(api.post(f"{API}/designs/", own).json()) == ["catalogue"]
    refused = api.post(f"{API}/trusses/", {"job": job.pk, "mark": "T9", "definition": own})
    assert list(refused.json()) == ["definition.catalogue"]
    assert not Design.objects.exists()
    post = api_as("manager").post
    refused = post(f"{API}/plate-series/", {"definition": SERIES | {"confirmed": True}})
    assert list(refused.json()) == ["definition.confirmed"]
    added = post(f"{API}/plate-series/", {"definition": SERIES, "confirmed_at": "2026-01-01T00:00Z"})
    assert added.json()["confirmed_at"] is None


def test_a_series_through_the_api(api_as, api):
    client = api_as("manager")
    group = api.post(f"{API}/plate-series/derive/", RESULTS).json()["group"]
    added = client.post(f"{API}/plate-series/", {"definition": SERIES | {"groups": [group]}}).json()
    url = f"{API}/plate-series/{added['id']}/"
    assert client.post(f"{url}confirmation/", {"version": "other"}).status_code == 400
    assert client.post(f"{url}confirmation/", {"version": added["version"]}).json()["confirmed_by"] == "manager"
    assert client.post(f"{url}make-default/").json()["is_default"]
    (used,) = api.post(f"{API}/designs/", FINK | {"loads": LOADS}).json()["input"]["catalogue"]["plates"]
    assert used == api.get(f"{API}/catalogue/").json()["plates"][0] == added["definition"] | {"confirmed": True}
    assert list(client.put(url, {"definition": SERIES | {"gauge": 2}}).json()) == ["definition.gauge"]
    assert client.put(url, {"definition": SERIES}).json()["confirmed_at"] is None


def test_what_the_catalogue_depends_on_is_not_removed(manager, series, composite):
    save_entry(manager, StockLumber(), stocked(LVL))
    *others, last = StockLumber.objects.all()
    for row in others:
        remove_entry(manager, row)
    attempts = [
        (lambda: remove_entry(manager, series), "default"),
        (lambda: remove_entry(manager, last), "at least one"),
        (lambda: remove_entry(manager, composite), LVL),
        (lambda: save_entry(manager, composite, PRODUCT | {"name": "Other"}), LVL),
    ]
    for attempt, cause in attempts:
        with pytest.raises(ValidationError, match=cause):
            attempt()


def test_a_composite_is_entered_and_named_in_a_truss(office, designer, job):
    typed = {key: value for key, value in PRODUCT.items() if key != "sizes"}
    typed |= {f"sizes-0-{key}": value for key, value in PRODUCT["sizes"][1].items()}
    thick = submit(office, "/catalogue/composites/new/", typed | {"sizes-0-thickness": "5.25 in"})
    assert list(errors_of(thick)) == ["sizes-0-thickness"]
    page = office.get(submit(office, "/catalogue/composites/new/", typed, narrow_edge="on").url).text
    assert all(text in page for text in (LVL, "Approved", "No plate series has values"))
    assert add_truss(designer, job, mark="T02", definition=IN_COMPOSITE).design.input["lumber"]["top"] == LVL


def test_one_click_redesigns_the_unreleased_trusses_alone(revision, designer, manager, desk, api):
    released, job = revision.truss, revision.truss.job
    draft = add_truss(designer, job, mark="T02", definition=FINK)
    before = list(Design.objects.values())
    unused = save_entry(manager, PlateSeries(), SERIES)
    assert "catalogue has changed" not in desk.get(job.get_absolute_url()).text
    make_default(manager, unused)
    assert list(Design.objects.values()) == before
    assert "catalogue has changed since T02 was" in desk.get(job.get_absolute_url()).text
    assert "catalogue has changed" in desk.get(draft.get_absolute_url()).text
    assert api.get(f"{API}/trusses/{draft.pk}/").json()["outdated"]
    assert "catalogue has changed" not in desk.post(reverse("job-redesign", args=[job.pk]), follow=True).text
    assert (plates_of(draft), plates_of(released)) == (("Grip-20", False), ("sample-20", False))
    assert released.current_revision == revision


def test_a_truss_that_names_a_removed_series_is_reported(series, manager, designer, job, api):
    named = add_truss(designer, job, mark="T02", definition=FINK | {"plate_series": "sample-20"})
    other = add_truss(designer, job, mark="T03", definition=FINK)
    remove_entry(manager, PlateSeries.objects.get(is_default=False))
    save_entry(manager, StockLumber(), stocked("2x5 SPF No.2"))
    answer = api.post(f"{API}/jobs/{job.pk}/redesign/").json()
    (refused,) = answer["refused"]
    assert (answer["queued"], refused["truss"], refused["problems"][0]["field"]) == (
        [other.pk],
        named.pk,
        "plate_series",
    )
    with pytest.raises(ValidationError, match="T02 needs editing"):
        change_job(designer, job, loads=LOADS | {"rain": 0.1})


@pytest.mark.parametrize(
    ("change", "stops_release"),
    [
        (lambda actor, row: save_entry(actor, row, row.definition | {"sizes": SERIES["sizes"][1:]}), False),
        (lambda actor, row: save_entry(actor, Composite.objects.last(), PRODUCT | {"name": "B", "f_b": 30}), False),
        (lambda actor, row: save_entry(actor, Composite.objects.first(), PRODUCT | {"f_b": 30}), True),
        (lambda actor, row: save_entry(actor, row, row.definition | {"F_y": 240}), True),
        (withdraw_confirmation, True),
    ],
)
def test_a_design_is_not_released_on_values_since_changed(series, composite, manager, job, change, stops_release):
    save_entry(manager, Composite(), PRODUCT | {"name": "B"})
    row = save_entry(manager, series, SERIES | {"groups": [SPF, IN_LVL]})
    confirm_series(manager, row, version=row.version)
    truss = passed(add_truss(manager, job, mark="T02", definition=IN_COMPOSITE))
    change(manager, row)
    if stops_release:
        with pytest.raises(ValidationError, match="T02 was designed with values"):
            release_job(manager, job)
        passed(change_truss(manager, truss))
    assert len(release_job(manager, job)) == 1


def test_a_released_truss_is_flagged_but_kept_when_its_values_change(revision, manager, desk):
    save_entry(manager, PlateSeries.objects.get(), SAMPLE_SERIES | {"F_y": 240})
    assert "changed or withdrawn: T01" in desk.get(revision.truss.job.get_absolute_url()).text
    assert release_job(manager, revision.truss.job) == [revision]


def test_names_stay_text_and_readers_get_no_controls(manager, desk):
    row = save_entry(manager, PlateSeries(), SERIES | {"name": "<i>x</i>", "listing": "<i>y</i>"})
    for url in ("/catalogue/", row.get_absolute_url()):
        page = desk.get(url).text
        assert ("&lt;i&gt;x" in page, "<i>" in page, "/edit/" in page, "/confirm/" in page) == (
            True,
            False,
            False,
            False,
        )
