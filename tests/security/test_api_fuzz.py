"""Schemathesis against Kingpost's own schema, in this process. No request may end in a server error."""

import json
import random
import re
from collections import Counter
from contextlib import suppress
from copy import copy

import pytest
import schemathesis
from django.test import Client
from django.test.client import ClientHandler
from django.urls import reverse
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode
from schemathesis.core.control import SkipTest

from shop.services.people import issue_token
from tests.core.catalogues import PRODUCT, RESULTS, SERIES, stocked
from tests.installed import TRUE as INSTALLED
from tests.records import GOOD
from tests.samples import LOADS, PASSWORD
from tests.security.fuzzing import DEPTH, HUGE, SEED, Crashes
from tests.site.girders import CARRIED
from tests.site.test_roles import API

UNSTORABLE = ["a\0", "a\ud800", *HUGE]
AWKWARD = [*UNSTORABLE, "a" * 5000, "9" * 5000, 1e308, -1, 0, 0.5, "", "²", "9999-12-31", "0001-01-01"]
AWKWARD += ["2026-01-01T00:00+23:00", "0001-01-01T00:00+10:00", "9999-12-31T23:00-10:00"]
AWKWARD += [True, None, [], [[]], [10**30], {}, {"a": {}}]


def cases_of(strategy, count):
    cases = []

    @seed(SEED)
    @settings(
        max_examples=count,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(strategy)
    def collect(case):
        cases.append(case)

    with suppress(Unsatisfiable, SkipTest):  # nothing that it takes could be wrong
        collect()
    return cases


def paths_in(value, path=()):
    yield path
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield from paths_in(value[key], (*path, key))


def replaced(value, path, new):
    if not path:
        return new
    value = copy(value)
    value[path[0]] = replaced(value[path[0]], path[1:], new)
    return value


class Fuzzer:
    def __init__(self, marked):
        self.marked, self.crashes, self.random, self.statuses = marked, Crashes(), random.Random(SEED), Counter()
        self.headers = {"Authorization": f"Bearer {issue_token(marked.manager, name='fuzz')}", "Host": "testserver"}
        self.client, self.handler = Client(raise_request_exception=False, headers=self.headers), ClientHandler()
        self.document = self.client.get("/api/v1/schema/").json()
        self.schema = schemathesis.openapi.from_dict(self.document)
        self.schema.app = self.site
        self.urls = [reverse(f"api:{name}", args=marked.ids[subject]) for name, (subject, _) in API.items()]

    def site(self, environ, start_response):
        """Django's own WSGI handler would close the test's connection after each request."""
        response = self.handler(environ)
        self.statuses[response.status_code] += 1
        start_response(f"{response.status_code} {response.reason_phrase}", list(response.items()))
        return [response.getvalue()]

    def record_at(self, operation):
        """Its path's parameters for a record that exists, since a made-up id gets no further than a 404."""
        pattern = re.sub(r"{(\w+)}", r"(?P<\1>[^/]*[0-9.][^/]*)", operation.path)
        return next(filter(None, (re.fullmatch(pattern, url) for url in self.urls)))

    def generated(self, operation, count):
        fixed = {"path_parameters": self.record_at(operation).groupdict()}
        for mode, options in [(mode, fixed) for mode in GenerationMode] + [(GenerationMode.NEGATIVE, {})] * (DEPTH > 1):
            for case in cases_of(operation.as_strategy(mode, **options), count):
                with self.crashes.during((case.method, case.formatted_path, case.query, case.body)):
                    case.call(headers=self.headers)

    def spoilt(self, operation):
        """A request that makes sense, but for one value. The schema does not say what a definition holds."""
        record, spec = self.record_at(operation), operation.definition.raw
        url, method, body = record[0], operation.method.upper(), self.sensible_body(operation)
        job = self.marked.rows["job"].pk
        usual = {"job": job, "q": "zq", "first": "2026-01-01", "last": "2026-02-01"}
        query = {each["name"]: each for each in spec.get("parameters", []) if each["in"] == "query"}
        needed = {name: usual[name] for name in query if name in usual}
        for value in AWKWARD:
            for path in paths_in(body) if body else ():
                yield value, (method, url, needed, replaced(body, path, value))
            if isinstance(value, str | int) and value != "a\ud800":
                yield from ((value, (method, url, needed | {name: value}, body)) for name in query)
                for name in record.groupdict() if value in ("a\0", 2**63) else ():
                    yield value, (method, f"{url[: record.start(name)]}{value}{url[record.end(name) :]}", needed, body)

    def sensible_body(self, operation):
        content = operation.definition.raw.get("requestBody", {}).get("content", {}).get("application/json")
        rows, subject = self.marked.rows, operation.path.split("/")[3]
        definitions = {"composites": PRODUCT, "plate-series": SERIES, "stock-lumber": stocked("2x4 SPF No.1")}
        definitions["blocks"] = rows["block"].definition
        known = {name: row.pk for name, row in rows.items() if isinstance(row.pk, int) and name != "block"}
        known |= dict.fromkeys(["name", "username", "mark", "key", "note", "reason", "remarks", "reference"], "New")
        known |= dict.fromkeys(["quantity", "count", "to", "capacity", "quota", "ground_snow", "rain", "q50"], 1)
        known |= {"girder": rows["truss"].pk, "truss": rows["hanging"].truss_id, "trusses": [rows["truss"].pk]}
        known |= {"definition": definitions.get(subject, CARRIED), "loads": LOADS, "patch": {"spacing": 400}}
        known |= {"counts": [{"revision": rows["revision"].pk, "count": 1}], "bearing": "left", "at": 900}
        known |= {"kind": "tags" if subject == "packages" else "scrap", "current": PASSWORD, "password": PASSWORD}
        known |= {"text": "Mark,Span,Pitch\nS1,3 m,6/12", "terms": {"extras": [{"description": "A", "price": 1}]}}
        if not content:
            return None
        schema = content["schema"]
        named = self.document["components"]["schemas"].get(schema.get("$ref", "").rpartition("/")[2], schema)
        whole = {"designs": CARRIED | {"loads": LOADS}, "derive": RESULTS, "verdict": GOOD, "inspections": GOOD}
        whole |= {"site-verdict": INSTALLED, "site-inspections": INSTALLED | {"location": "First"}}
        body = {name: known[name] for name in named.get("properties", {}) if name in known}
        return body | whole.get(operation.path.split("/")[-2], {})

    def send(self, method, url, query, body):
        with self.crashes.during((method, url, query, body)):
            sent = "" if body is None else json.dumps(body)
            response = self.client.generic(method, url, sent, "application/json", query_params=query)
            self.statuses[response.status_code] += 1


def test_no_request_ends_in_a_server_error(marked, no_drawing):
    fuzzer = Fuzzer(marked)
    operations = [result.ok() for result in fuzzer.schema.get_all_operations()]
    assert len(operations) >= len(API) - 1
    # Each operation gets spoilt requests. Generating is slower, so a shallow run does it for some.
    for operation in fuzzer.random.sample(operations, min(len(operations), 10 * DEPTH**2)):
        fuzzer.generated(operation, 2 + DEPTH)
    for operation in operations:
        requests = [request for value, request in fuzzer.spoilt(operation) if DEPTH > 1 or value in UNSTORABLE]
        for request in fuzzer.random.sample(requests, min(len(requests), 5 * DEPTH - 3)):
            fuzzer.send(*request)
    for url in fuzzer.urls:
        fuzzer.send("OPTIONS", url, {}, None)
    print(fuzzer.crashes.sent, "requests:", fuzzer.statuses)
    assert not fuzzer.crashes, fuzzer.crashes.report()
    assert max(fuzzer.statuses) < 500
    assert fuzzer.statuses[200] and fuzzer.statuses[400] and not fuzzer.statuses[401]


def test_a_moment_in_any_offset_is_understood_or_refused(api_as):
    manager, moments = api_as("manager"), ["2026-01-01T00:00+23:00", "0001-01-01T00:00+10:00"]
    assert [manager.get("/api/v1/quotes/", {"sent_at__lt": each}).status_code for each in moments] == [200, 400]


@pytest.mark.parametrize("text", UNSTORABLE[:2], ids=ascii)
def test_text_that_a_database_refuses_is_refused_at_its_field(api, job, text):
    response = api.patch(
        f"/api/v1/jobs/{job.pk}/", json.dumps({"loads": {"location": text}}), content_type="application/json"
    )
    assert (response.status_code, response.json()) == (400, {"loads.location": ["has a character that is not text"]})
