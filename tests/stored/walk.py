"""Run by test_stored.py on a copy of a stored plant: upgrades it, opens every page, and prints what it found."""

import json
import re
from html import unescape
from urllib.parse import urlsplit

import django
from django.core.management import call_command
from django.test import Client
from django.urls import resolve

from shop.site.data import prepare_data_directory

# One of each is enough, since printing is slow.
PRINTED = {"revision-drawing", "revision-shop-drawing"}


def walk(client):
    waiting, statuses, printed = ["/jobs/", "/api/v1/trusses/"], {}, set()
    while waiting:
        path = waiting.pop()
        if path in statuses or path.startswith("/static/"):
            continue
        if path.endswith(".pdf") or "/inspect/" in path:
            name = resolve(path).url_name
            if name in printed or name not in PRINTED:
                continue
            printed.add(name)
        response = client.get(path, follow=True)
        statuses[path] = response.status_code
        if response["Content-Type"].startswith("text/html"):
            waiting += [urlsplit(unescape(link)).path for link in re.findall(r'href="(/[^"]*)"', response.text)]
    return statuses


def main():
    prepare_data_directory()
    django.setup()
    call_command("migrate", verbosity=0)
    from qc.services.inspections import record_inspection
    from shop.models import Run, Truss, User

    manager, client = User.objects.get(username="manager"), Client(SERVER_NAME="localhost")
    client.force_login(manager)
    placed = {"offset": [0, 0], "rotation": 0}
    readings = {"joints": [{"joint": "J1", "front": placed, "back": placed}]}
    inspection, _ = record_inspection(manager, Run.objects.first(), readings)
    trusses = [[each.mark, each.design.state, bool(each.current_revision)] for each in Truss.objects.all()]
    traced = client.get("/api/v1/trace/", {"series": "sample-20"}).json()["results"]
    found = {"trusses": trusses, "verdict": inspection.verdict}
    found["traced"] = sorted({each["truss"] for job in traced for each in job["marks"]})
    print(json.dumps({"statuses": walk(client), **found}))


if __name__ == "__main__":
    main()
