"""Design and print a job of different trusses on a real `kingpost serve`, through its API.

python benchmarks/job_speed.py [--trusses 60 600] [--workers 2]

Times are by the wall clock, so use a quiet machine. Memory and CPU time are read from /proc, so it needs Linux.
"""

import argparse
import io
import json
import os
import platform
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.request import ProxyHandler, Request, build_opener

import pikepdf
from PIL import Image

LOADS = {"code": "part9", "ground_snow": 2.0, "rain": 0.4}
# Each shape, and its shortest and longest span. Webs, lumber and plies are left to the engine.
SHAPES: list[tuple[dict[str, Any], int, int]] = [
    ({"type": "common", "pitch": "6/12", "overhang": 450}, 6000, 9000),
    ({"type": "common", "pitch": "5/12", "overhang": 450}, 9000, 12_000),
    ({"type": "hip", "pitch": "6/12", "setback": 2400, "overhang": 450}, 7000, 11_000),
    ({"type": "mono", "pitch": "4/12"}, 2500, 6000),
    ({"type": "scissor", "pitch": "8/12", "bottom_pitch": "3/12"}, 5000, 8000),
    ({"type": "common", "pitch": "8/12", "overhang": 300}, 4000, 7000),
]
SET_UP = """
from shop.models import User
from shop.services import people, plant
manager = User.objects.get()
plant.change_plant(manager, name="Benchmark Truss", postal_address="1 Mill Road", address="http://truss-server:8000")
plant.set_logo(manager, open({logo!r}, "rb").read())
print(people.issue_token(manager, name="benchmark"))
"""


def definitions(count: int) -> Iterator[dict[str, Any]]:
    """Every size of job has the same mix, over the same spans."""
    for number in range(count):
        shape, shortest, longest = SHAPES[number % len(SHAPES)]
        yield {"shape": shape | {"span": round(shortest + (longest - shortest) * (number + 0.5) / count)}}


class Site:
    def __init__(self, url: str, token: str) -> None:
        self.url, self.headers = url, {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}

    def fetch(self, path: str, body: Any = None, method: str | None = None) -> bytes:
        data = None if body is None else json.dumps(body).encode()
        request = Request(f"{self.url}api/v1/{path}", data, self.headers, method=method)
        with build_opener(ProxyHandler({})).open(request) as response:
            return response.read()

    def call(self, path: str, body: Any = None, method: str | None = None) -> Any:
        return json.loads(self.fetch(path, body, method))

    def count(self, job: int, state: str) -> int:
        return self.call(f"trusses/?job={job}&state={state}")["count"]

    def printed(self, job: int) -> bytes:
        package = self.call("packages/", {"job": job, "kind": "both"})
        while package["state"] not in ("done", "error"):
            time.sleep(0.25)
            package = self.call(f"packages/{package['id']}/")
        if package["problems"]:
            raise RuntimeError(" ".join(package["problems"]))
        return self.fetch(f"packages/{package['id']}/pdf/")


class Watch(threading.Thread):
    """The peak memory and the CPU time of the server and of all that it starts."""

    def __init__(self, server: int) -> None:
        super().__init__(daemon=True)
        self.server, self.seen = server, dict[int, tuple[str, float, float]]()

    def run(self) -> None:
        while Path(f"/proc/{self.server}").exists():
            self.look(self.server)
            time.sleep(0.25)

    def look(self, pid: int, depth: int = 0) -> None:
        with suppress(OSError, IndexError):
            folder = Path(f"/proc/{pid}")
            megabytes = int(re.findall(r"VmHWM:\s+(\d+)", (folder / "status").read_text())[0]) * 1024 / 1e6
            ticks = sum(map(int, (folder / "stat").read_text().rpartition(")")[2].split()[11:13]))
            if "shop.site.worker" in (command := (folder / "cmdline").read_text()) or not depth:
                queue = "print" if "printing" in command.split("\0") else "design"
                name = ("server", f"{queue} dispatcher", f"{queue} worker")[min(depth, 2)]
                self.seen[pid] = name, megabytes, ticks / os.sysconf("SC_CLK_TCK")
            for children in folder.glob("task/*/children"):
                for child in children.read_text().split():
                    self.look(int(child), depth + 1)


@contextmanager
def serving(workers: int) -> Iterator[tuple[Site, Watch]]:
    with tempfile.TemporaryDirectory() as folder:
        settings = {"KINGPOST_DATA": f"{folder}/data", "DJANGO_SETTINGS_MODULE": "shop.site.settings"}
        env = {name: value for name, value in os.environ.items() if not name.startswith("KINGPOST_")} | settings
        command = [str(Path(sys.executable).with_name("kingpost")), "serve", "--port", "0", "--workers", str(workers)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=env) as server:
            try:
                url = next(found[0] for line in server.stdout or () if (found := re.search(r"http://\S+/", line)))
                Image.radial_gradient("L").resize((600, 200)).save(logo := f"{folder}/logo.png")
                shell = [sys.executable, "-m", "django", "shell", "-v", "0", "-c", SET_UP.format(logo=logo)]
                token = subprocess.check_output(shell, text=True, env=env).strip()
                (watch := Watch(server.pid)).start()
                yield Site(url, token), watch
            finally:
                server.send_signal(signal.SIGINT)


def measure(count: int, workers: int) -> float:
    times: dict[str, float] = {}

    def timed(name: str, work: Callable[[], Any]) -> Any:
        start = time.monotonic()
        outcome = work()
        times[name] = time.monotonic() - start
        return outcome

    with serving(workers) as (site, watch):
        job = site.call("jobs/", {"name": "Benchmark", "loads": LOADS})["id"]

        def design() -> int:
            for number, definition in enumerate(definitions(count), 1):
                last = site.call("trusses/", {"job": job, "mark": f"T{number}", "definition": definition})
            while last["state"] in ("queued", "running") or site.count(job, "queued") or site.count(job, "running"):
                time.sleep(0.25)
                last = site.call(f"trusses/{last['id']}/")
            site.call(f"jobs/{job}/release/", {})
            return last["id"]

        last = timed("design and release", design)
        pdf = timed("print both packages", lambda: site.printed(job))
        times["designed and printed"] = sum(times.values())
        if timed("reprint", lambda: site.printed(job)) != pdf:
            raise RuntimeError("the reprint is not the stored PDF")
        site.call(f"trusses/{last}/", {"quantity": 2}, "PATCH")
        timed("print after one change", lambda: site.printed(job))
        watch.look(watch.server)

    with pikepdf.open(io.BytesIO(pdf)) as book:
        print(f"\n{count} trusses on {workers} workers: {len(book.pages)} pages, {len(pdf) / 1e6:.1f} MB")
    for name, seconds in times.items():
        print(f"  {name:<26}{seconds:8.1f} s")
    numbers = Counter[str]()
    for name, megabytes, cpu in sorted(watch.seen.values()):
        numbers[name] += 1
        print(f"  {f'{name} {numbers[name]}':<26}{megabytes:8.0f} MB at most{cpu:8.1f} s of CPU")
    return times["designed and printed"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--trusses", type=int, nargs="+", default=[60], metavar="N", help="each on a new plant")
    parser.add_argument("--workers", type=int, nargs="+", default=[2], metavar="W")
    options = parser.parse_args()
    print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores")
    first, *others = [measure(count, workers) for count in options.trusses for workers in options.workers]
    if others:
        print("\nDesigned and printed, beside the first run:", ", ".join(f"{each / first:.2f} x" for each in others))


if __name__ == "__main__":
    main()
