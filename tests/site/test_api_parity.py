"""All that a page does, the API does. A page's counterpart has its name, or is named in a COUNTERPARTS."""

import re

from django.contrib.staticfiles import finders

from tests.site.routes import SUBJECTS
from tests.site.test_roles import API, PAGES

_PAGES_OF = {
    "board desk": "home",
    "board-jobs": "jobs",
    "search-jobs search-customers search-trusses": "search",
    "schema": "api-docs",
    "job-list": "job-new",
    "job-detail": "job job-edit",
    "truss-list": "truss-new",
    "design-list": "truss-preview",
    "truss-detail": "truss truss-edit truss-redesign truss-adopt truss-remove",
    "truss-pdf": "truss-drawing",
    "truss-shop-pdf": "truss-shop-drawing",
    "revision-detail": "revision",
    "revision-pdf": "revision-drawing",
    "revision-shop-pdf": "revision-shop-drawing",
    "run-list": "runs-new",
    "run-detail": "run run-remove",
    "table-list": "table-new",
    "table-detail": "table-edit",
    "shift-list": "shift-new",
    "shift-detail": "shift-edit",
    "stocklumber-list stocklumber-detail": "stock-edit",
    "composite-list": "composite-new",
    "composite-detail": "composite composite-edit composite-remove",
    "plateseries-list": "series-new",
    "plateseries-derive": "series-derive",
    "plateseries-detail": "series series-edit series-remove",
    "plateseries-confirmation": "series-confirm series-withdraw",
    "plateseries-make-default": "series-default",
    "customer-list": "customers customer-new",
    "customer-detail": "customer customer-edit customer-remove",
    "person-list": "people person-new",
    "person-detail": "person-edit",
    "account-password": "password-change",
    "token-list": "token-new",
    "token-detail": "token-revoke",
    "plant": "setup setup-dismiss",
    "plant-setup": "setup-step",
    "inspection-detail": "inspection",
    "inspection-photo": "photo",
    "nonconformance-list": "nonconformances",
    "nonconformance-detail": "nonconformance",
    "nonconformance-decisions": "nonconformance-decide",
    "quality-board": "quality_board",
    "quality-trends": "quality_charts",
    "quality-audit-pdf": "audit audit_pdf",
    "quality-audit-csv": "audit_csv",
    "quality-inspection-pdf": "inspection_pdf",
    "quality-inspection-csv": "inspection_csv",
    "run-verdict run-inspections": "inspect",
    "revision-list run-list": "inspect_revision",
    "run-list nonconformance-list": "inspect_today",
    "design-result nonconformance-detail": "inspect_pack",
}
SCRIPTS = {"inspect_words", "inspect_worker"}
COUNTERPARTS = {
    **{page: page for page in PAGES if page in API},
    **{page: routes for routes, pages in _PAGES_OF.items() for page in pages.split()},
    **{page: routes for subject in SUBJECTS for page, routes in getattr(subject, "COUNTERPARTS", {}).items()},
}


def test_every_page_names_api_routes_that_exist():
    assert set(PAGES) - SCRIPTS == set(COUNTERPARTS)
    assert {page: routes for page, routes in COUNTERPARTS.items() if not set(routes.split()) <= set(API)} == {}


def test_a_page_that_posts_has_a_counterpart_that_writes():
    posting = [page for page, (_, methods, _) in PAGES.items() if "post" in methods and page in COUNTERPARTS]
    assert [page for page in posting if all(API[route][1] == "get" for route in COUNTERPARTS[page].split())] == []


def test_the_docs_need_nothing_from_outside_and_nothing_inline(desk):
    page = desk.get("/api/docs/").text
    files = re.findall(r'<(?:script|link)[^>]* (?:src|href)="([^"]+)"', page)
    assert any("swagger-ui-bundle" in each for each in files)
    assert all(each.startswith("/static/") and finders.find(each.removeprefix("/static/")) for each in files)
    assert not re.search(r"<script(?![^>]* src=)|<style| style=", page)
