"""Fixtures for people, a job, its release and inspections. A conftest takes them by `from tests.records import *`."""

from functools import cache

import pytest
from django.test import Client
from rest_framework.test import APIClient

from design import services as design_services
from design.core import design_truss
from design.models import Design, State
from design.services import run_design
from design.summary import geometry_of, summary_of
from qc.services.inspections import record_inspection
from shop.models import Role, Shift, Table, User
from shop.services.customers import add_customer
from shop.services.jobs import open_job
from shop.services.people import issue_token
from shop.services.releases import release_job
from shop.services.runs import start_run
from shop.services.trusses import add_truss
from tests.kinds import result_of
from tests.samples import FINK, LOADS, PASSWORD

__all__ = [
    "api",
    "api_as",
    "designer",
    "desk",
    "inspect",
    "inspection",
    "job",
    "nonconformance",
    "people",
    "revision",
    "run",
    "run_of",
    "signed_in",
    "truss",
    "work",
]


def face(offset=(0, 0), rotation=0, **counts):
    """`face(B1=12)` is a well-placed plate with 12 teeth counted in B1."""
    teeth = {piece: count if isinstance(count, dict) else {"counted": count} for piece, count in counts.items()}
    return {"offset": list(offset), "rotation": rotation, **({"teeth": teeth} if teeth else {})}


def joint(name="J7", **readings):
    return {"joint": name, "front": face(), "back": face(), **readings}


# In the sample Fink, J7 holds B1, W1 and W2, which need 17, 10 and 17 teeth.
GOOD = {"joints": [joint()]}
SHORT_OF_TEETH = {"joints": [joint(front=face(B1={"counted": 20, "defect": 8}), back=face(B1=20))]}
RECOUNTED = {"joints": [joint(front=face(B1=34), back=face(B1=34))]}


@pytest.fixture
def people(db):
    return {role.value: User.objects.create_user(role.value, PASSWORD, role=role) for role in Role}


@pytest.fixture
def designer(people):
    return people["designer"]


@pytest.fixture
def signed_in(people):
    def client_of(role):
        client = Client()
        client.force_login(people[role])
        return client

    return client_of


@pytest.fixture
def desk(signed_in):
    return signed_in("designer")


@pytest.fixture
def api_as(people):
    return lambda role: APIClient(headers={"Authorization": f"Bearer {issue_token(people[role], name='tests')}"})


@pytest.fixture
def api(api_as):
    return api_as("designer")


@pytest.fixture
def job(designer):
    customer = add_customer(designer, name="Sample Homes")
    return open_job(designer, name="Lot 7", reference="26-104", customer=customer, loads=LOADS)


@pytest.fixture
def truss(designer, job):
    return add_truss(designer, job, mark="T01", quantity=4, definition=FINK)


@pytest.fixture
def work(db):
    """Does what a worker would, in this process."""

    def design_all():
        for design in Design.objects.filter(state=State.QUEUED):
            run_design(design.pk)

    return design_all


def _outcome(result):
    return {"state": result["status"], "result": result, "geometry": geometry_of(result), "summary": summary_of(result)}


@cache
def _fink_outcome():
    return _outcome(design_truss({**FINK, "name": "T01", "loads": LOADS}).to_dict())


@pytest.fixture
def revision(people, truss):
    """Revision 1 of T01, in a released job. The engine runs once for all tests."""
    design_services.finish_design(truss.design_id, design_services.claim_design(truss.design_id), _fink_outcome())
    return release_job(people["manager"], truss.job)[0]


@pytest.fixture
def run(people, revision):
    return start_run(people["manager"], revision, table=Table.objects.first(), shift=Shift.objects.first())


@pytest.fixture
def run_of(people):
    """Releases one of tests.kinds in a job of its own, and starts a run of two."""

    def start(kind):
        manager, result = people["manager"], result_of(kind)
        job = open_job(manager, name=kind, loads=LOADS)
        # Only the result is inspected, and the kind's own file may name lumber that the plant does not have.
        design = add_truss(manager, job, mark=kind, quantity=2, definition=FINK).design_id
        design_services.finish_design(design, design_services.claim_design(design), _outcome(result))
        (revision,) = release_job(manager, job)
        return start_run(manager, revision, table=Table.objects.first(), shift=Shift.objects.first())

    return start


@pytest.fixture
def inspect(people, run):
    """Records an inspection of `run`, or of another; the options are record_inspection's."""
    return lambda readings, of=run, **options: record_inspection(people["inspector"], of, readings, **options)[0]


@pytest.fixture
def inspection(inspect):
    return inspect(GOOD)


@pytest.fixture
def nonconformance(inspect):
    return inspect(SHORT_OF_TEETH).opened
