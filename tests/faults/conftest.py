"""Two plants that a module's tests share: one machine with nothing set up, and several with PostgreSQL and Redis."""

import signal
from contextlib import ExitStack

import pytest

from tests.faults.servers import Disk, Postgres, Redis
from tests.faults.site import Site, sabotage
from tests.plant import Command, Plant, eventually


@pytest.fixture(scope="module")
def postgres():
    yield (server := Postgres())
    server.remove()


@pytest.fixture(scope="module")
def redis():
    yield (server := Redis())
    server.crash()


@pytest.fixture(scope="module")
def one_machine(tmp_path_factory):
    folder = tmp_path_factory.mktemp("one")
    with ExitStack() as stack:
        stack.callback((disk := Disk()).remove)
        settings = sabotage(folder, KINGPOST_DESIGN_SECONDS="12", TMPDIR=str(disk.path))
        stack.callback((plant := Plant(disk.path / "data", "--workers", "2", **settings)).stop)
        site = Site(plant, folder, plant.passwords["manager"])
        site.disk, site.settings = disk, {"KINGPOST_DATA": str(plant.data)}
        yield site


@pytest.fixture(scope="module")
def machines(tmp_path_factory, postgres, redis):
    """Each has a data directory of its own, and all start at once on an empty database."""
    folder = tmp_path_factory.mktemp("many")
    urls = {"KINGPOST_DATABASE_URL": postgres.new_database("plant"), "KINGPOST_BROKER_URL": redis.url}
    commands = {
        **dict.fromkeys(["web", "other web"], ("web", "--port", "0")),
        **dict.fromkeys(["designer", "other designer"], ("worker", "--queue", "design", "--workers", "1")),
        "printer": ("worker", "--queue", "print", "--workers", "1"),
        "sweeper": ("sweeper",),
    }
    with ExitStack() as stack:
        running = {}
        for name, command in commands.items():
            running[name] = Command(*command, "--data", folder / name, **sabotage(folder, **urls))
            stack.callback(running[name].stop, signal.SIGKILL)
        (password,) = [password for name in ("web", "other web") for password in running[name].passwords.values()]
        site = Site(running["web"], folder, password)
        site.commands, site.disk, site.settings = running, postgres.disk, urls
        yield site


@pytest.fixture
def many_machines(machines):
    """With whatever an earlier test killed started again."""
    for command in machines.commands.values():
        if command.process.poll() is not None:
            command.start()
    eventually(lambda: not machines.troubles())
    return machines


@pytest.fixture(params=["one_machine", "many_machines"])
def either(request):
    return request.getfixturevalue(request.param)
