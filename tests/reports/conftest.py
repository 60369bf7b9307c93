from datetime import timedelta

import pytest

from qc.reports.weeks import Week
from shop.models import Shift, Table
from shop.services.runs import start_run
from tests.records import *  # noqa: F403


@pytest.fixture
def manager(signed_in):
    return signed_in("manager")


@pytest.fixture
def monday():
    """Of a week that is over."""
    return (Week.current() + -2).monday


@pytest.fixture
def build(people, revision, monday):
    """Records a run, so many days after `monday`."""

    def run_on(day=0, table="Table 1", shift="Day"):
        where = {
            "table": Table.objects.get_or_create(name=table)[0],
            "shift": Shift.objects.get_or_create(name=shift)[0],
        }
        return start_run(people["manager"], revision, date=monday + timedelta(day), **where)

    return run_on
