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


class Plant:
    def __init__(self, data, *options):
        self.data = data
        self.process = subprocess.Popen(
            [KINGPOST, "serve", "--port", "0", "--workers", "1", "--data", str(data), *options],
            stdout=subprocess.PIPE,
            text=True,
            env={name: value for name, value in os.environ.items() if not name.startswith("KINGPOST_")},
        )
        self.greeting = ""
        while "Ctrl-C" not in self.greeting:
            line = self.process.stdout.readline()
            assert line, f"The server ended after printing: {self.greeting}"
            self.greeting += line
        self.url = re.search(r"http://\S+/", self.greeting)[0]
        self.passwords = dict(re.findall(r"Sign in as (\S+) +with the password (\S+)", self.greeting))

    def stop(self):
        self.process.send_signal(signal.SIGINT)
        self.process.wait(PATIENCE)
        self.process.stdout.close()
        return self.process.returncode


def eventually(probe):
    """The first true value that `probe` gives."""
    deadline = time.monotonic() + PATIENCE
    while not (value := probe()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.1)
    return value
