import pytest

from tests.plant import Plant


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
