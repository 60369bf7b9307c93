"""A running plant as its manager sees it, with a hand on its workers through saboteur/."""

import json
import re
from collections import Counter
from contextlib import contextmanager
from http.cookiejar import CookieJar
from itertools import count
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from tests.plant import PATIENCE, eventually
from tests.samples import LOADS
from tests.site.girders import CARRIED

LEASE = 3
_numbers = count(1)


def sabotage(folder, **settings):
    """The environment of a plant's commands."""
    (folder / "started").touch()
    path = ":".join(str(each) for each in (Path(__file__).with_name("saboteur"), Path(__file__).parents[2]))
    return {"SABOTAGE": str(folder), "PYTHONPATH": path, "KINGPOST_LEASE_SECONDS": str(LEASE), **settings}


class Site:
    def __init__(self, web, folder, password):
        self.web, self.folder, self.headers = web, folder, {}
        cookies = CookieJar()
        self.browser = build_opener(ProxyHandler({}), HTTPCookieProcessor(cookies))
        token = re.search(rb'csrfmiddlewaretoken" value="(\w+)', self.fetch("sign-in/")[1])[1]
        form = {"username": "manager", "password": password, "csrfmiddlewaretoken": token}
        self.fetch("sign-in/", urlencode(form).encode())
        self.headers = {"X-CSRFToken": next(each.value for each in cookies if each.name == "kingpost_csrf")}

    def fetch(self, path, data=None, method=None, **headers):
        try:
            request = Request(self.web.url + path, data, self.headers | headers, method=method)
            with self.browser.open(request, timeout=PATIENCE) as response:
                return response.status, response.read()
        except HTTPError as refusal:
            with refusal:
                return refusal.code, refusal.read()

    def send(self, path, body=None, method=None):
        data = None if body is None else json.dumps(body).encode()
        return self.fetch(f"api/v1/{path}", data, method, **{"Content-Type": "application/json"})

    def call(self, path, body=None, method=None):
        status, answer = self.send(path, body, method)
        assert status < 300, (path, status, answer[:500])
        return json.loads(answer)

    def troubles(self):
        return {part for part, ok in json.loads(self.fetch("health/")[1]).items() if not ok} - {"ok"}

    def started(self):
        """Each piece of work that a worker began, with that worker's process group."""
        return [
            (name, int(group)) for name, group in map(str.split, (self.folder / "started").read_text().splitlines())
        ]

    def starts(self, name):
        return [group for started, group in self.started() if started == name]

    @contextmanager
    def holding(self, name):
        """Until the block ends, a worker stays in the middle of this work. With `start`, none can start."""
        (gate := self.folder / f"hold-{name}").touch()
        try:
            yield
        finally:
            gate.unlink()


class Job:
    """Remembers what the site acknowledged."""

    def __init__(self, site):
        self.site, self.saved = site, []
        self.id = site.call("jobs/", {"name": new_mark(), "loads": LOADS})["id"]

    def try_to_add(self, mark, definition=CARRIED, **details):
        status, answer = self.site.send("trusses/", {"job": self.id, "mark": mark, "definition": definition, **details})
        if status == 201:
            self.saved.append(mark)
        return status, answer

    def add(self, mark=None, definition=CARRIED, **details):
        status, answer = self.try_to_add(mark or new_mark(), definition, **details)
        assert status == 201, answer
        return json.loads(answer)

    @contextmanager
    def in_flight(self, behind=2):
        """One truss in a worker's hands, and others saved after it."""
        with self.site.holding(mark := new_mark()):
            truss = self.add(mark)
            eventually(lambda: self.site.starts(mark))
            for _ in range(behind):
                self.add()
            yield truss

    def finished(self):
        """Each truss by its mark, once nothing is left to do."""

        def trusses():
            status, answer = self.site.send(f"trusses/?job={self.id}")
            found = json.loads(answer)["results"] if status == 200 else []
            return not any(each["state"] in ("waiting", "queued", "running") for each in found) and found

        return {each["mark"]: each for each in eventually(trusses)}

    def assert_whole(self):
        """All that was acknowledged is there and designed, and each was recorded once."""
        trusses = self.finished()
        assert set(self.saved) <= set(trusses)
        assert {mark: each["problems"] for mark, each in trusses.items() if each["state"] != "pass"} == {}
        history = self.site.call(f"history/?job={self.id}")["results"]
        assert Counter(each["action"] for each in history)["truss_added"] == len(trusses)

    def print_tags(self):
        return self.site.call("packages/", {"job": self.id, "kind": "tags"})["id"]

    def printed(self, package):
        eventually(lambda: self.site.call(f"packages/{package}/")["state"] in ("done", "error"))
        status, pdf = self.site.send(f"packages/{package}/pdf/")
        assert status == 200, pdf
        return pdf


def new_mark():
    return f"T{next(_numbers)}"
