"""A real server with real workers, on a free loopback port."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

KINGPOST = str(Path(sys.executable).with_name("kingpost"))
# Long enough for the slowest machine; no test measures time.
PATIENCE = 120


def environment(**settings):
    # Without bytecode, each process would spend its first second compiling.
    dropped = ("KINGPOST_", "PYTHONDONTWRITEBYTECODE")
    return {name: value for name, value in os.environ.items() if not name.startswith(dropped)} | settings


class Command:
    """One of the commands that run until Ctrl-C. It starts at once; `ready` waits for its greeting."""

    def __init__(self, *arguments, **settings):
        self.arguments, self.settings = arguments, settings
        self.start()

    def start(self):
        command = [KINGPOST, *map(str, self.arguments)]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment(**self.settings))
        self.greeting = ""

    def ready(self):
        while "Ctrl-C" not in self.greeting:
            line = self.process.stdout.readline()
            assert line, f"The command ended after printing: {self.greeting}"
            self.greeting += line
        return self

    @property
    def url(self):
        return re.search(r"http://\S+/", self.ready().greeting)[0]

    @property
    def passwords(self):
        return dict(re.findall(r"Sign in as (\S+) +with the password (\S+)", self.ready().greeting))

    def stop(self, how=signal.SIGINT):
        self.process.send_signal(how)
        self.process.wait(PATIENCE)
        self.process.stdout.close()
        return self.process.returncode


class Plant(Command):
    def __init__(self, data, *options, **settings):
        self.data = data
        super().__init__("serve", "--port", "0", "--workers", "1", "--data", data, *options, **settings)
        self.ready()


def eventually(probe):
    """The first true value that `probe` gives."""
    deadline = time.monotonic() + PATIENCE
    while not (value := probe()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.1)
    return value
