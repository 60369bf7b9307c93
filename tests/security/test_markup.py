"""What people type stays text: in pages, SVG, PDFs, headers and file names."""

import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
from django.apps import apps
from django.db import models
from django.urls import reverse
from pypdf import PdfReader

from design.drawings import pdf
from tests.printing.press import run_the_press
from tests.security.marked import MARKUP
from tests.security.markup import Reading
from tests.site.pages import inputs_of
from tests.site.test_roles import API, PAGES

# Kingpost writes these itself, or takes only a narrow alphabet in them.
NOT_FREE_TEXT = {
    *("key", "digest", "logo_digest", "sha256", "software", "engine", "code", "password", "username", "email"),
    *("Photo.joint", "Package.site", "Plant.address", "Sheet.problem", "Hold.reason", "NonConformance.cause"),
    *("Upload.sheet", "PasswordAttempt.account", "PasswordAttempt.source", "Process.host"),
}
NEVER_SHOWN = {"floor key", "sealed file"}


class Walk:
    def __init__(self):
        self.faults, self.on_screen, self.on_paper = {}, [], []

    def read(self, place, source, paper=False):
        reading = Reading(source, paper=paper)
        (self.on_paper if paper else self.on_screen).append(reading.text)
        self.note(place, *reading.faults[:3])

    def note(self, place, *faults):
        if faults:
            self.faults.setdefault(place, []).extend(faults)

    def visit(self, client, url, query=None):
        response = client.get(url, query, follow=True)
        kind, policy = response["Content-Type"], response["Content-Security-Policy"]
        name = response.get("Content-Disposition", "inline")
        if response.status_code != 200:
            self.note(url, response.status_code)
        if not re.fullmatch(r"""(inline|attachment)(; filename(="[\w.-]+"|\*=utf-8''[\w.%-]+))?""", name, re.ASCII):
            self.note(url, name)
        self.note(url, *(value for value in response.headers.values() if "<zq" in value))
        assert response["X-Content-Type-Options"] == "nosniff"
        assert "unsafe" not in policy
        if "html" in kind or "svg" in kind:
            assert "default-src 'none'" in policy
            self.read(url, response.text)
        if "svg" in kind:
            ElementTree.fromstring(response.text)
        if "zip" in kind:
            names = zipfile.ZipFile(io.BytesIO(response.content)).namelist()
            self.note(url, *(name for name in names if not re.fullmatch(r"[\w-]+\.dxf", name)))


@pytest.fixture
def walk(monkeypatch):
    """Reads what each PDF would be made from, since drawing them all takes a minute."""
    walk, blank = Walk(), pdf.print_html("<p>blank</p>")

    def printed(html):
        walk.read(re.search(r"<title>([^<]*)|$", html)[0], html, paper=True)
        return blank

    monkeypatch.setattr(pdf, "print_html", printed)
    return walk


def fields_without_markup():
    return {
        f"{model.__name__}.{field.name}"
        for app in ("design", "shop", "qc")
        for model in apps.get_app_config(app).get_models()
        for field in model._meta.fields
        if isinstance(field, models.CharField | models.TextField)
        and not (field.choices or {field.name, f"{model.__name__}.{field.name}"} & NOT_FREE_TEXT)
        and not model.objects.filter(**{f"{field.name}__contains": "<zq>"}).exists()
    }


def test_markup_in_every_field_stays_text_wherever_it_is_shown(walk, marked, signed_in):
    office, job = signed_in("manager"), marked.rows["job"]
    run_the_press()
    assert fields_without_markup() == set()
    today = marked.rows["run"].date
    query = {"q": MARKUP, "job": job.pk, "first": today, "last": today, "table": marked.rows["table"].pk, "all": ""}
    queries = dict.fromkeys(["search", "pick-list", "cutting-list", "material-file", "inspect_revision"], query)
    queries |= dict.fromkeys(["trace", "trace-csv", "audit", "audit_pdf", "audit_csv"], query)
    for name, (subject, methods, _) in PAGES.items():
        if "get" in methods:
            walk.visit(office, reverse(name, args=marked.ids[subject]), queries.get(name))
    for other in marked.other_jobs:
        for name in ("job", "job-history", "job-plan-drawing"):
            walk.visit(office, reverse(name, args=[other.pk]))
    for name in ("inspection", "inspection_pdf", "nonconformance"):
        record = marked.on_site.opened if name == "nonconformance" else marked.on_site
        walk.visit(office, reverse(name, args=[record.pk]))
    for file in ("pick-list.pdf", "cutting-list.pdf"):
        walk.visit(office, reverse("material-file", args=[file]), query)
    for name in ("design-pdf", "design-result", "schedule-picture"):
        walk.visit(office, reverse(f"api:{name}", args=marked.ids[API[name][0]]))
    # A script puts these answers into the page as markup.
    for name in ("truss", "block"):
        form = office.get(reverse(f"{name}-edit", args=marked.ids[name]))
        answer = office.post(form.context["preview_url"], inputs_of(form)).json()
        assert "picture" in answer, answer["caption"]
        walk.read(f"{name} preview", answer["picture"] + answer.get("summary", ""))
    assert walk.faults == {}
    shown, on_paper = "\n".join(walk.on_screen + walk.on_paper), "\n".join(walk.on_paper)
    assert {field for field, text in marked.texts.items() if text not in shown} == NEVER_SHOWN
    printed = {field for field, text in marked.texts.items() if text in on_paper}
    assert printed >= {"mark", "load", "job name", "plant name", "series name", "extra", "mark on the plan"}


def test_a_real_pdf_shows_the_markup_as_text_and_has_no_link_or_attachment(marked, desk):
    sheet = PdfReader(io.BytesIO(desk.get(reverse("truss-drawing", args=marked.ids["truss"])).content))
    letters = "".join(sheet.pages[0].extract_text().split())
    for field in ("girder", "job name", "customer name", "plant name", "series name"):
        assert "".join(marked.texts[field].split()) in letters, field
    assert marked.texts["girder"] in sheet.metadata.title
    assert not sheet.attachments
    assert not any(page.annotations for page in sheet.pages)


@pytest.mark.parametrize(
    "source",
    [
        f"<p>{MARKUP}</p>",
        '<p title="{}">'.format(MARKUP.replace("<", "&lt;")),
        "<p>&amp;lt;zq&amp;gt;</p>",
        '<p style="color: red">',
        '<p onclick="f()">',
        "<script>f()</script>",
        '<script src="//elsewhere.invalid/a.js"></script>',
    ],
)
def test_the_reader_notices(source):
    assert Reading(source).faults
