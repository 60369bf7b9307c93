"""A PostgreSQL and a Redis of the tests' own, on spare loopback ports, and a small disk to fill."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

import psycopg
import pytest
import redis

from tests.plant import PATIENCE, eventually


def spare_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Disk:
    """A folder that is a small file system of its own, where this user may mount one."""

    def __init__(self):
        self.path = Path(tempfile.mkdtemp(prefix="kingpost-"))
        command = ["mount", "-t", "tmpfs", "-o", "size=160m,mode=755", "tmpfs", self.path]
        self.is_small = subprocess.run(command, capture_output=True).returncode == 0
        self.path.chmod(0o755)

    @contextmanager
    def full(self):
        if not self.is_small:
            pytest.skip("Filling a disk needs the right to mount a tmpfs.")
        assert self.path.is_mount()
        with (self.path / "ballast").open("wb", buffering=0) as ballast, pytest.raises(OSError, match="No space"):
            for _ in range(200):
                ballast.write(bytes(1_000_000))
        try:
            yield
        finally:
            (self.path / "ballast").unlink()

    def remove(self):
        if self.is_small:
            subprocess.run(["umount", "--lazy", self.path], check=True)
        shutil.rmtree(self.path)


class Postgres:
    def __init__(self):
        debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3]))
        if not (initdb := shutil.which("initdb") or (debian and debian[-1])):
            pytest.skip("PostgreSQL is not installed; scripts/system-packages test installs it.")
        self.programs, self.port, self.password = Path(initdb).parent, spare_port(), secrets.token_hex(8)
        self.disk, self.aside = Disk(), Path(tempfile.mkdtemp(prefix="kingpost-"))
        self.data = self.disk.path / "postgres"
        self.data.mkdir(mode=0o700)
        (self.aside / "password").write_text(self.password)
        # It refuses to run as root.
        self.options = {"cwd": self.aside, **({"user": "nobody", "extra_groups": []} if os.geteuid() == 0 else {})}
        for folder in (self.data, self.aside) if "user" in self.options else ():
            shutil.chown(folder, "nobody")
        # A locale that sorts and folds case unlike SQLite, as most servers have.
        locale = ["--encoding=UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=en"]
        access = ["--username=kingpost", "--auth=scram-sha-256", f"--pwfile={self.aside / 'password'}"]
        # Without room for its log PostgreSQL stops altogether, which is the restart that another test makes.
        files = [f"--pgdata={self.data}", f"--waldir={self.aside / 'wal'}", "--no-sync"]
        subprocess.run([initdb, *locale, *access, *files], check=True, stdout=subprocess.DEVNULL, **self.options)
        self.start()

    def start(self):
        settings = {"listen_addresses": "127.0.0.1", "unix_socket_directories": "", "fsync": "off", "port": self.port}
        command = [
            self.programs / "postgres",
            "-D",
            self.data,
            *(f"--{key}={value}" for key, value in settings.items()),
        ]
        self.process = subprocess.Popen(command, stderr=subprocess.DEVNULL, **self.options)
        eventually(self._answers)

    def crash(self):
        """With no checkpoint and no goodbye to its clients. The next start has to recover."""
        self.process.send_signal(signal.SIGQUIT)
        self.process.wait(PATIENCE)

    def url(self, name):
        return f"postgresql://kingpost:{self.password}@127.0.0.1:{self.port}/{name}"

    def new_database(self, name):
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def remove(self):
        self.crash()
        self.disk.remove()
        shutil.rmtree(self.aside)

    def _answers(self):
        assert self.process.poll() is None, "PostgreSQL did not start."
        with suppress(psycopg.OperationalError), psycopg.connect(self.url("postgres")):
            return True


class Redis:
    def __init__(self):
        if not shutil.which("redis-server"):
            pytest.skip("Redis is not installed; scripts/system-packages test installs it.")
        self.port, self.password = spare_port(), secrets.token_hex(8)
        self.url = f"redis://:{self.password}@127.0.0.1:{self.port}/0"
        self.client = redis.Redis.from_url(self.url)
        self.start()

    def start(self):
        settings = ["--bind", "127.0.0.1", "--port", str(self.port), "--requirepass", self.password, "--save", ""]
        self.process = subprocess.Popen(["redis-server", *settings], stdout=subprocess.DEVNULL)
        eventually(self._answers)

    def crash(self):
        self.process.kill()
        self.process.wait(PATIENCE)

    def _answers(self):
        assert self.process.poll() is None, "Redis did not start."
        with suppress(redis.ConnectionError):
            return self.client.ping()
