"""Small trusses that hang on one another, and a worker for them."""

import json
from functools import cache

from design.core import design_truss
from design.models import Design, State
from design.services import run_design
from shop.models import Truss
from tests.samples import LUMBER

# With no overhang and a 140 mm bearing at each end, each end takes exactly half of an even load.
CARRIED = {
    "shape": {"type": "common", "span": 2400, "pitch": "6/12"},
    "webs": "king_post",
    "lumber": LUMBER,
    "plies": 1,
}
GIRDER = {**CARRIED, "shape": {"type": "common", "span": 3000, "pitch": "6/12"}}
GIRDER["lumber"] = {**LUMBER, "bottom": "2x6 SPF No.2"}
OPEN_JACK = {"shape": {"type": "jack", "span": 1200, "pitch": "6/12", "open": True}}
FAILING = {**CARRIED, "point_loads": [{"chord": "bottom", "at": 600, "dead": "6 kN"}]}


@cache
def _designed(text):
    return design_truss(json.loads(text))


def remember_designs(monkeypatch):
    """The real engine, run once for each input in all the tests."""
    monkeypatch.setattr("design.services.design_truss", lambda given: _designed(json.dumps(given, sort_keys=True)))


def work_off():
    while design := Design.objects.filter(state=State.QUEUED).only("pk").first():
        run_design(design.pk)


def stored(truss):
    return Truss.objects.get(pk=truss.pk)


def state(truss):
    return stored(truss).design.state
