"""Every route, as each role and as nobody."""

import pytest
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.urls import reverse
from rest_framework.test import APIClient

from qc.models import Photo
from qc.services import decisions, inspections, photos
from shop.models import ApiToken, Composite, PlateSeries, StockLumber, Truss
from shop.services import catalogue, customers, jobs, plant, releases, runs, trusses
from shop.services import people as people_services
from shop.site.urls import urlpatterns
from tests.core.catalogues import PRODUCT
from tests.reports.routes import ROUTES as REPORT_ROUTES
from tests.samples import FINK, LOADS, PASSWORD
from tests.site.routes import SUBJECTS
from tests.tablet.routes import ROUTES as TABLET_ROUTES

EVERYONE = {"inspector", "designer", "manager"}
DESIGNERS = {"designer", "manager"}
MANAGERS = {"manager"}
INSPECTORS = {"inspector", "manager"}
METHODS = ("get", "post", "put", "patch", "delete")
PUBLIC = {"sign-in", "sign-out", "health"}
# Route: what its id names (a key of `ids`), its methods, and who may use it. Those that remove things come last.
PAGES = {
    "home": (None, "get", EVERYONE),
    "jobs": (None, "get", EVERYONE),
    "job-new": (None, "get post", DESIGNERS),
    "job": ("job", "get", EVERYONE),
    "job-edit": ("job", "get post", DESIGNERS),
    "truss-new": ("job", "get post", DESIGNERS),
    "truss-preview": ("job", "post", DESIGNERS),
    "truss": ("truss", "get", EVERYONE),
    "truss-edit": ("truss", "get post", DESIGNERS),
    "truss-redesign": ("truss", "post", DESIGNERS),
    "truss-adopt": ("truss", "post", DESIGNERS),
    "job-redesign": ("job", "post", DESIGNERS),
    "truss-drawing": ("truss", "get", EVERYONE),
    "truss-result": ("truss", "get", EVERYONE),
    "truss-shop-drawing": ("truss", "get", EVERYONE),
    "job-release": ("job", "get post", MANAGERS),
    "revision": ("revision", "get", EVERYONE),
    "revision-drawing": ("revision", "get", EVERYONE),
    "revision-shop-drawing": ("revision", "get", EVERYONE),
    "runs-new": ("job", "get post", EVERYONE),
    "run": ("run", "get", EVERYONE),
    "inspection": ("inspection", "get", EVERYONE),
    "photo": ("photo", "get", EVERYONE),
    "nonconformances": (None, "get", EVERYONE),
    "nonconformance": ("nonconformance", "get", EVERYONE),
    "nonconformance-decide": ("nonconformance", "post", DESIGNERS),
    **TABLET_ROUTES,
    **REPORT_ROUTES,
    **{name: route for subject in SUBJECTS for name, route in subject.PAGES.items()},
    "plant": (None, "get post", MANAGERS),
    "table-new": (None, "get post", MANAGERS),
    "table-edit": ("table", "get post", MANAGERS),
    "shift-new": (None, "get post", MANAGERS),
    "shift-edit": ("shift", "get post", MANAGERS),
    "catalogue": (None, "get", EVERYONE),
    "stock-edit": (None, "get post", MANAGERS),
    "composite-new": (None, "get post", MANAGERS),
    "composite": ("composite", "get", EVERYONE),
    "composite-edit": ("composite", "get post", MANAGERS),
    "series-new": (None, "get post", MANAGERS),
    "series-derive": (None, "get", EVERYONE),
    "series": ("series", "get", EVERYONE),
    "series-edit": ("series", "get post", MANAGERS),
    "series-confirm": ("series", "post", MANAGERS),
    "series-withdraw": ("series", "post", MANAGERS),
    "series-default": ("series", "post", MANAGERS),
    "customers": (None, "get", EVERYONE),
    "customer-new": (None, "get post", DESIGNERS),
    "customer": ("customer", "get", EVERYONE),
    "customer-edit": ("customer", "get post", DESIGNERS),
    "people": (None, "get", MANAGERS),
    "person-new": (None, "get post", MANAGERS),
    "person-edit": ("person", "get post", MANAGERS),
    "account": (None, "get post", EVERYONE),
    "password-change": (None, "post", EVERYONE),
    "token-new": (None, "post", EVERYONE),
    "token-revoke": ("token", "post", EVERYONE),
    "customer-remove": ("customer", "post", DESIGNERS),
    "composite-remove": ("composite", "get post", MANAGERS),
    "series-remove": ("series", "get post", MANAGERS),
    "run-remove": ("run", "post", MANAGERS),
    "truss-remove": ("truss", "get post", DESIGNERS),
}
# Every role reads, and designers and managers write, unless READERS or WRITERS says otherwise.
API = {
    "schema": (None, "get"),
    **{name: route for subject in SUBJECTS for name, route in subject.API.items()},
    "catalogue": (None, "get"),
    "stocklumber-list": (None, "get post"),
    "stocklumber-detail": ("stock", "get put patch delete"),
    "composite-list": (None, "get post"),
    "composite-detail": ("composite", "get put patch delete"),
    "plateseries-list": (None, "get post"),
    "plateseries-derive": (None, "post"),
    "plateseries-confirmation": ("series", "post delete"),
    "plateseries-make-default": ("series", "post"),
    "plateseries-detail": ("series", "get put patch delete"),
    "customer-list": (None, "get post"),
    "customer-detail": ("customer", "get put patch delete"),
    "job-list": (None, "get post"),
    "job-detail": ("job", "get put patch"),
    "job-redesign": ("job", "post"),
    "design-list": (None, "get post"),
    "design-detail": ("design", "get"),
    "design-result": ("design", "get"),
    "design-pdf": ("design", "get"),
    "truss-list": (None, "get post"),
    "truss-result": ("truss", "get"),
    "truss-pdf": ("truss", "get"),
    "truss-shop-pdf": ("truss", "get"),
    "truss-detail": ("truss", "get put patch delete"),
    "job-release": ("job", "post"),
    "revision-list": (None, "get"),
    "revision-detail": ("revision", "get"),
    "revision-pdf": ("revision", "get"),
    "revision-shop-pdf": ("revision", "get"),
    "run-list": (None, "get post"),
    "run-verdict": ("run", "post"),
    "run-inspections": ("run", "post"),
    "run-detail": ("run", "get delete"),
    "inspection-list": (None, "get"),
    "inspection-detail": ("inspection", "get"),
    "inspection-photo": ("inspection's photo", "get put"),
    "nonconformance-list": (None, "get"),
    "nonconformance-detail": ("nonconformance", "get"),
    "nonconformance-decisions": ("nonconformance", "post"),
}
READERS = {name: roles for subject in SUBJECTS for name, roles in getattr(subject, "READERS", {}).items()}
WRITERS = {
    **{name: MANAGERS for name in API if name.startswith(("stocklumber", "composite", "plateseries"))},
    **{name: roles for subject in SUBJECTS for name, roles in subject.WRITERS.items()},
    "plateseries-derive": EVERYONE,
    "job-release": MANAGERS,
    "run-list": EVERYONE,
    "run-verdict": EVERYONE,
    "run-inspections": INSPECTORS,
    "run-detail": MANAGERS,
    "inspection-photo": INSPECTORS,
}


@pytest.fixture
def ids(truss, people, run, nonconformance, monkeypatch):
    # Who may print is the question here; other tests pay for the printing.
    for drawing in ("design_pdf", "shop_pdf"):
        monkeypatch.setattr(f"design.downloads.{drawing}", lambda *args, **options: b"")
    for report in ("inspection_pdf", "package_pdf"):
        monkeypatch.setattr(f"qc.reports.printing.{report}", lambda *args: b"")
    inspection = nonconformance.inspection
    photo = Photo.objects.create(inspection=inspection, jpeg=b"")
    rows = {"job": truss.job, "truss": truss, "design": truss.design, "customer": truss.job.customer}
    rows |= {"person": people["designer"], "revision": run.revision, "run": run, "table": run.table, "shift": run.shift}
    rows |= {"inspection": inspection, "photo": photo, "nonconformance": nonconformance}
    composite = catalogue.save_entry(people["manager"], Composite(), PRODUCT)
    rows |= {"stock": StockLumber.objects.first(), "composite": composite, "series": PlateSeries.objects.get()}
    others = {None: [], "token": [1], "code": [run.revision.code], "inspection's photo": [inspection.pk, photo.pk]}
    for subject in SUBJECTS:
        others |= subject.ids(rows, people, monkeypatch)
    return others | {name: [row.pk] for name, row in rows.items()}


def routes_in(patterns):
    return [
        route
        for each in patterns
        for route in (routes_in(each.url_patterns) if hasattr(each, "url_patterns") else [each])
    ]


def test_every_route_is_listed_here():
    *pages, api = urlpatterns
    # As lists, so that a new route cannot hide behind a known one's name.
    assert sorted(route.name for route in routes_in(pages)) == sorted({*PAGES, *PUBLIC})
    assert sorted(route.name for route in routes_in([api])) == sorted(API)
    for route in routes_in([api]):
        view = route.callback
        methods = getattr(view, "actions", None) or [each for each in METHODS if hasattr(view.cls, each)]
        assert set(methods) - {"head"} == set(API[route.name][1].split()), route.name


@pytest.mark.parametrize("role", sorted(EVERYONE))
def test_each_page_is_open_to_its_roles_alone(role, signed_in, people, ids):
    client = signed_in(role)
    ids["token"] = [ApiToken.objects.create(user=people[role], name="own", digest="0").pk]
    for name, (subject, methods, roles) in PAGES.items():
        for method in methods.split():
            response = getattr(client, method)(reverse(name, args=ids[subject]))
            assert response.status_code in ((200, 302) if role in roles else (403,)), (name, method)
            assert "sign-in" not in response.get("Location", "")


def test_nobody_is_sent_to_sign_in_from_every_page(ids):
    before = Truss.objects.count()
    for name, (subject, methods, _) in PAGES.items():
        for method in methods.split():
            url = reverse(name, args=ids[subject])
            assert getattr(Client(), method)(url).url == f"/sign-in/?next={url}"
    assert Truss.objects.count() == before


@pytest.mark.parametrize("role", [*sorted(EVERYONE), None])
def test_the_api_lets_all_roles_read_and_each_write_its_own(role, api_as, people, ids):
    client = api_as(role) if role else APIClient()
    ids["token"] = [ApiToken.objects.create(user=people[role or "manager"], name="own", digest="0").pk]
    for name, (subject, methods) in API.items():
        for method in methods.split():
            allowed = role in (READERS.get(name, EVERYONE) if method == "get" else WRITERS.get(name, DESIGNERS))
            expected = (200, 201, 202, 204, 400, 409) if allowed else (403,) if role else (401,)
            response = getattr(client, method)(reverse(f"api:{name}", args=ids[subject]))
            assert response.status_code in expected, (name, method)


def test_a_refusal_names_the_roles_that_may(signed_in):
    assert "open to: Designer, Manager" in signed_in("inspector").get("/jobs/new/").text


def test_services_refuse_the_wrong_role_whoever_calls_them(people, truss, run, nonconformance):
    inspector, designer, job = people["inspector"], people["designer"], truss.job
    series = PlateSeries.objects.get()
    attempts = [
        lambda: catalogue.save_entry(designer, Composite(), PRODUCT),
        lambda: catalogue.remove_entry(designer, StockLumber.objects.first()),
        lambda: catalogue.restock(designer, [], version=""),
        lambda: catalogue.confirm_series(designer, series, version=series.version),
        lambda: catalogue.withdraw_confirmation(designer, series),
        lambda: catalogue.make_default(designer, series),
        lambda: trusses.redesign_job(inspector, job),
        lambda: customers.add_customer(inspector, name="Another"),
        lambda: customers.change_customer(inspector, job.customer, name="Another"),
        lambda: customers.remove_customer(inspector, job.customer),
        lambda: jobs.open_job(inspector, name="Another", loads=LOADS),
        lambda: jobs.change_job(inspector, job, name="Another"),
        lambda: trusses.add_truss(inspector, job, mark="T02", definition=FINK),
        lambda: trusses.change_truss(inspector, truss, quantity=2),
        lambda: trusses.remove_truss(inspector, truss),
        lambda: releases.release_job(designer, job),
        lambda: runs.remove_run(designer, run),
        lambda: plant.change_plant(designer, quota=1),
        lambda: plant.save_table_or_shift(designer, run.table, name="Another"),
        lambda: inspections.record_inspection(designer, run, {}),
        lambda: photos.add_photo(designer, nonconformance.inspection, b""),
        lambda: decisions.decide(inspector, nonconformance, "scrap"),
        lambda: people_services.add_person(designer, username="another", password=PASSWORD),
        lambda: people_services.change_person(designer, designer, role="manager"),
        lambda: people_services.change_person(designer, inspector, password=PASSWORD),
    ]
    for attempt in attempts:
        with pytest.raises(PermissionDenied):
            attempt()


def test_polling_after_the_sign_in_has_ended_gets_no_sign_in_page(job):
    assert Client().get(job.get_absolute_url(), headers={"HX-Request": "true"}).status_code == 401


def test_a_form_or_api_call_from_another_site_is_refused(designer, truss):
    client = Client(enforce_csrf_checks=True)
    client.force_login(designer)
    assert client.post(f"/trusses/{truss.pk}/remove/").status_code == 403
    assert client.delete(f"/api/v1/trusses/{truss.pk}/").status_code == 403
    assert Truss.objects.count() == 1


@pytest.mark.parametrize(
    ("role", "home"), [("inspector", "/inspect/"), ("designer", "/today/"), ("manager", "/board/")]
)
def test_signing_in_leads_to_the_roles_own_work(people, role, home):
    landed = Client().post("/sign-in/", {"username": role, "password": PASSWORD}, follow=True)
    assert (landed.status_code, landed.redirect_chain[-1][0]) == (200, home)
