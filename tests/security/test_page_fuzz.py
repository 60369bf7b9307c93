"""Forms and addresses with one thing wrong. No page may end in a server error, or show markup back as markup."""

import json
import random
import re

from django.urls import reverse

from design.paths import TEMPLATES_DIR
from tests.samples import PASSWORD
from tests.security.fuzzing import DEPTH, HUGE, SEED, Crashes
from tests.security.marked import MARKUP
from tests.security.markup import Form, Reading
from tests.site.girders import CARRIED
from tests.site.test_roles import PAGES

AWKWARD = [MARKUP, "a\0", *map(str, HUGE), "9" * 5000, "²", "nan", "-1", "9999-12-31", '{ "a":"\\ud800"}']
# For what a form leaves blank, so that the wrong value gets past the form.
SENSIBLE = dict.fromkeys(["name", "username", "reason", "remarks", "token-name"], "New") | {"password": PASSWORD}
SENSIBLE |= {"span": "3 m", "pitch": "6/12", "ground_snow": "2", "rain": "0.4", "length": "3 m", "width": "3 m"}
# A script posts these with the fields of a page's form.
PREVIEWS = {"truss-new": "truss-preview", "block-new": "block-preview", "job-new": "site-preview"}
EDITED = {"definition": json.dumps(CARRIED), "version": "1", "mark": "New"}


def query_names():
    views = [path.read_text() for app in ("shop", "qc") for path in (TEMPLATES_DIR.parent / app).rglob("*.py")]
    return sorted({name for view in views for name in re.findall(r'GET(?:\.get\(|\.getlist\(|, )"(\w+)"', view)})


def forms_at(client, name, ids, query):
    subject, methods, _ = PAGES[name]
    url = reverse(name, args=ids[subject])
    if "get" not in methods:
        return [Form("post", url, EDITED | dict.fromkeys(["to", "seen", "design", "alternative", "existing"], "1"))]
    response = client.get(url)
    forms = Reading(response.text).forms if "html" in response["Content-Type"] else []
    forms = [
        form._replace(action=form.action or url) for form in forms if form.action not in ("/sign-out/", "/search/")
    ]
    if name in PREVIEWS:
        forms.append(forms[0]._replace(action=reverse(PREVIEWS[name], args=ids[subject])))
    return [*forms, Form("get", url, query)]


def test_no_form_or_address_ends_in_a_server_error(marked, signed_in, no_drawing):
    office, crashes, chance, leaks = signed_in("manager"), Crashes(), random.Random(SEED), {}
    office.raise_request_exception = False
    names, cookies = query_names(), {name: cookie.value for name, cookie in office.cookies.items()}

    def send(method, url, fields):
        office.cookies.load(cookies)
        with crashes.during((method, url, {name: value for name, value in fields.items() if value in AWKWARD})):
            response = getattr(office, method)(url, fields)
            if "html" in response["Content-Type"] and (faults := Reading(response.text).faults):
                leaks[url] = faults[0]

    for name in chance.sample(sorted(PAGES), min(len(PAGES), 15 * DEPTH)):
        for method, url, fields in forms_at(office, name, marked.ids, dict.fromkeys(names)):
            fields.pop("csrfmiddlewaretoken", None)
            usual = {key: value or SENSIBLE.get(key, "") for key, value in fields.items() if value is not None}
            for value in AWKWARD if DEPTH > 1 else AWKWARD[:2]:
                send(method, url, dict.fromkeys(fields, value))
            spoilt = [(key, value) for key in usual for value in AWKWARD]
            for key, value in chance.sample(spoilt, min(len(spoilt), DEPTH)):
                send(method, url, usual | {key: value})
        for value in HUGE if DEPTH > 1 else ():
            subject, methods, _ = PAGES[name]
            if isinstance([None, *marked.ids[subject]][-1], int) and value > 0:
                send(methods.split()[-1], reverse(name, args=[*marked.ids[subject][:-1], value]), {})
    print(crashes.sent, "requests")
    assert not crashes, crashes.report()
    assert leaks == {}


def test_a_nul_in_an_address_or_an_id_past_any_column_finds_nothing(desk, job):
    crashes, expected = Crashes(), {"/floor/?q=%00": 200, "/jobs/new/?customer=%00": 200, f"/jobs/{2**63}/": 404}
    for url, status in (expected | {"/api/v1/material/%00": 404}).items():
        with crashes.during(url):
            assert desk.get(url).status_code == status, url
