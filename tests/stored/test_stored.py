"""What a release stored still opens. plant-1.sql.xz is a dump of a plant of the first format: never make it again."""

import json
import lzma
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from design.core import design_truss
from design.core.spec import parse_spec
from qc.rules import inspect_truss
from tests.installed import site

HERE = Path(__file__).parent
DESIGNS = "SELECT id, input, state, result FROM design_design ORDER BY id"


def restore(database):
    with closing(sqlite3.connect(database)) as connection:
        connection.executescript(lzma.decompress((HERE / "plant-1.sql.xz").read_bytes()).decode())
        return connection.execute(DESIGNS).fetchall()


def test_a_stored_plant_upgrades_whole_and_every_page_opens(tmp_path):
    before = restore(tmp_path / "kingpost.sqlite3")
    settings = {"KINGPOST_DATA": str(tmp_path), "DJANGO_SETTINGS_MODULE": "shop.site.settings"}
    run = subprocess.run([sys.executable, HERE / "walk.py"], env=os.environ | settings, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    found = json.loads(run.stdout)
    assert {path: status for path, status in found["statuses"].items() if status != 200} == {}
    assert "/trusses/6/" in found["statuses"] and any(path.endswith("drawing.pdf") for path in found["statuses"])
    assert found["trusses"] == [
        *([mark, "pass", True] for mark in ("G01", "G02")),
        *([mark, "fail" if mark == "W01" else "pass", False] for mark in ("F01", "G01", "W01", "W02")),
    ]
    assert found["verdict"] == "pass"
    assert found["traced"] == [1, 2, 3, 4, 5, 6]
    with closing(sqlite3.connect(tmp_path / "kingpost.sqlite3")) as connection:
        assert connection.execute(DESIGNS).fetchall() == before
        assert connection.execute("SELECT stage FROM shop_job ORDER BY id").fetchall() == [("production",), ("design",)]


def test_stored_truss_files_give_the_same_verdict_and_every_key_that_they_had():
    for _, truss, state, stored in restore(":memory:"):
        old, new = json.loads(stored), design_truss(json.loads(truss)).to_dict()
        assert new["status"] == state
        assert not missing_keys(old, new)
        if state == "pass":
            assert inspect_truss(old, site(old))["verdict"] == "pass"
            assert [each["reaction"] for each in new["bearings"]] == pytest.approx(
                [each["reaction"] for each in old["bearings"]]
            )


def test_stored_truss_files_of_every_shape_are_still_read():
    """trusses-2.json holds files as people type them. Add to it, and never change one."""
    trusses = json.loads((HERE / "trusses-2.json").read_text("utf-8"))
    assert [parse_spec(each).to_dict()["shape"]["type"] for each in trusses] == [
        each["shape"]["type"] for each in trusses
    ]


def missing_keys(old, new, path=""):
    """Through objects, and the first item of each list. Keys that are names or free values are left out."""
    if isinstance(old, list) and old and new:
        return missing_keys(old[0], new[0], path)
    if not isinstance(old, dict) or path.endswith(("recheck", "values", "lumber", "shape", "forces", "displacements")):
        return []
    return [
        lost
        for key, value in old.items()
        for lost in (missing_keys(value, new[key], f"{path}.{key}") if key in (new or {}) else [f"{path}.{key}"])
    ]
