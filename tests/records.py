"""Fixtures for a released job, a run and inspections. A conftest takes them with `from tests.records import *`."""

from functools import cache

import pytest

from design import services as design_services
from design.core import design_truss
from design.summary import geometry_of, summary_of
from qc.services.inspections import record_inspection
from shop.models import Shift, Table
from shop.services.releases import release_job
from shop.services.runs import start_run
from tests.samples import FINK, LOADS
from tests.site.conftest import api, api_as, designer, desk, job, people, signed_in, truss, work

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


@cache
def _fink_outcome():
    result = design_truss({**FINK, "name": "T01", "loads": LOADS}).to_dict()
    return {"state": result["status"], "result": result, "geometry": geometry_of(result), "summary": summary_of(result)}


@pytest.fixture
def revision(people, truss):
    """Revision 1 of T01, in a released job. The engine runs once for all tests."""
    design_services.finish_design(truss.design_id, design_services.claim_design(truss.design_id), _fink_outcome())
    return release_job(people["manager"], truss.job)[0]


@pytest.fixture
def run(people, revision):
    return start_run(people["manager"], revision, table=Table.objects.first(), shift=Shift.objects.first())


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
