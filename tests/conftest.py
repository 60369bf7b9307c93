import gc
import os

import pytest

from tests.plant import Plant


def pytest_collection_finish():
    """Walking all the loaded code for garbage, again and again, is a large part of a long run."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _without_skips((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _without_skips((yield))


def _without_skips(report):
    """CI installs everything, so there a skip means that something went untested."""
    if report.skipped and os.environ.get("CI") == "true" and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"CI allows no skip. {report.longrepr[-1]}"
    return report


@pytest.fixture
def start_plant(tmp_path):
    """Starts real `kingpost serve` processes on this test's own data directory, and stops them afterwards."""
    plants = []

    def start(*options):
        plants.append(Plant(tmp_path / "data", *options))
        return plants[-1]

    yield start
    for plant in plants:
        plant.stop()
