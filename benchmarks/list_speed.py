"""Times each list with 5,000 jobs and 100,000 trusses stored: python benchmarks/list_speed.py [--data DIR]

It needs 3 GB of disk. It ends with status 1 if a list takes more than 200 ms.
"""

import argparse
import datetime
import json
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parent.parent
JOBS, IN_HAND, WITH_RESULTS = 5000, 150, 250
LIMIT_MS, REPEATS = 200, 5
COMMON, RARE = "SPF No.2", "2x6 DFL No.1"


def lists() -> list[str]:
    """Every page and API route that lists what grows with the years."""
    from django.urls import get_resolver, reverse

    from shop.models import Customer, Job

    today, customer, job = datetime.date.today(), Customer.objects.first(), Job.objects.filter(stage="shipped").last()
    month = f"first={today - datetime.timedelta(30)}&last={today}"
    traces = [f"lumber={COMMON}", "series=sample-20", "table=1", month, f"lumber={COMMON}&table=1&{month}"]
    traces += [f"lumber={RARE}", f"lumber={COMMON}&series=sample-20", "first=2000-01-01", f"lumber={COMMON}&table=1"]
    named = get_resolver().namespace_dict["api"][1].reverse_dict
    return [
        *("/board/", "/today/", "/floor/", "/jobs/", "/jobs/?page=100", "/jobs/?stage=shipped", "/jobs/?q=cote"),
        *(f"/jobs/?flag={flag}" for flag in ("late", "failing", "on_hold")),
        *("/jobs/?table=1", f"/jobs/{job.pk}/", "/customers/", f"/customers/{customer.pk}/", "/people/"),
        *("/nonconformances/", "/nonconformances/?show=closed", "/quality/", "/inspect/today/"),
        *(f"/search/?q={query}" for query in ("T01", "t", "cote", "maple homes", "lot 7 T03", "nothing")),
        *(f"/trace/?{query}" for query in traces),
        *sorted(reverse(f"api:{name}") for name in named if isinstance(name, str) and name.endswith("-list")),
        *(f"/api/v1/{route}" for route in ("board/", "board/jobs/", "board/today/", "quality/board/")),
        *(f"/api/v1/search/{kind}/?q=t" for kind in ("jobs", "customers", "trusses")),
        *(f"/api/v1/{kind}/?job={job.pk}" for kind in ("trusses", "revisions", "runs")),
        *(f"/api/v1/{kind}/?page=last" for kind in ("trusses", "designs", "revisions", "runs")),
        *(f"/api/v1/{kind}/?state={state}" for kind in ("trusses", "designs") for state in ("pass", "fail")),
        "/api/v1/trusses/?mark=T01",
        f"/api/v1/trace/?lumber={COMMON}",
    ]


def fill() -> None:
    from benchmarks.stored_plant import StoredPlant
    from design.core import design_truss
    from design.models import Design
    from design.summary import geometry_of, summary_of
    from shop.models import Catalogue, Shift, Table, User

    manager = User.objects.create_user("manager", role="manager")
    Table.objects.bulk_create(Table(name=f"Table {number}", capacity=60) for number in range(1, 5))
    Shift.objects.bulk_create(Shift(name=name) for name in ("Day", "Evening"))
    files = [json.loads((ROOT / "examples" / f"{name}.json").read_text()) for name in ("fink", "mono", "hip")]
    files.append(files[0] | {"lumber": dict.fromkeys(("top", "bottom", "webs"), RARE)})
    designs = []
    for key, truss in enumerate(map(Catalogue.current().supply, files)):
        result = design_truss(truss).to_dict()
        extracts = {"geometry": geometry_of(result), "summary": summary_of(result)}
        designs.append(Design.objects.create(key=key, input=result["input"], state="pass", result=result, **extracts))
    StoredPlant(designs, manager).fill(JOBS, in_hand=IN_HAND, with_results=WITH_RESULTS)


def measure(only: str) -> bool:
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from shop.models import AuditEntry, Job, Revision, Run, Truss, User

    print(", ".join(f"{each.objects.count():,} {each.__name__}" for each in (Job, Truss, Revision, Run, AuditEntry)))
    client, slowest = Client(SERVER_NAME="localhost"), 0.0
    client.force_login(User.objects.get(username="manager"))
    print(f"{'ms':>6}{'CPU ms':>8}{'queries':>9}  median of {REPEATS}")
    for url in (url for url in lists() if only in url):
        with CaptureQueriesContext(connection) as queries:
            status = client.get(url).status_code
        assert status == 200, (url, status)
        count, times = len(queries), []
        for _ in range(REPEATS):
            wall, cpu = time.perf_counter(), time.process_time()
            client.get(url)
            times.append((time.perf_counter() - wall, time.process_time() - cpu))
        wall, cpu = (1000 * statistics.median(each) for each in zip(*times, strict=True))
        slowest = max(slowest, wall)
        print(f"{wall:6.0f}{cpu:8.0f}{count:9}  {url}")
    print(f"The slowest took {slowest:.0f} ms; the limit is {LIMIT_MS}.")
    return slowest <= LIMIT_MS


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", help="an empty directory in which to keep the database for the next run")
    parser.add_argument("--only", default="", help="time only the addresses that hold this")
    options = parser.parse_args()
    sys.path.insert(0, str(ROOT))
    with tempfile.TemporaryDirectory() as scratch:
        data = Path(options.data or scratch)
        filled = data / "list-speed"
        if data.exists() and any(data.iterdir()) and not filled.exists():
            parser.error(f"{data} is not empty, and this benchmark did not fill it")
        os.environ |= {"KINGPOST_DATA": str(data), "DJANGO_SETTINGS_MODULE": "shop.site.settings"}
        import django
        from django.core.management import call_command

        from shop.site.data import prepare_data_directory

        prepare_data_directory()
        django.setup()
        call_command("migrate", verbosity=0)
        if not filled.exists():
            fill()
            filled.touch()
        return 0 if measure(options.only) else 1


if __name__ == "__main__":
    sys.exit(main())
