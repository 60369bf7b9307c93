"""`kingpost backup` and `kingpost restore`. plant-2.backup is of the first backup format: never make it again."""

import gzip
import hashlib
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.faults.backups import kingpost, succeeds, tables_of

STORED = Path(__file__).parents[1] / "stored" / "plant-2.backup"


@pytest.fixture(scope="module")
def restored(tmp_path_factory):
    succeeds("restore", STORED, "--data", data := tmp_path_factory.mktemp("restored"))
    return data


def refusal(*arguments, **options):
    done = kingpost(*arguments, **options)
    (line,) = done.stderr.decode().splitlines()
    assert (done.returncode, done.stdout) == (2, b"")
    return line


def test_a_stored_backup_comes_back_whole_through_postgresql(postgres, tmp_path):
    moved = {"KINGPOST_DATABASE_URL": postgres.new_database("moved"), "KINGPOST_DATA": str(tmp_path)}
    succeeds("restore", STORED, **moved)
    succeeds("backup", copy := tmp_path / "copy", **moved)
    assert copy.stat().st_mode & 0o777 == 0o600
    before, after = tables_of(STORED.read_bytes()), tables_of(copy.read_bytes())
    for table, old in before.items():
        # A later version may add columns and rows.
        kept = [
            {column: new[column] for column in row} for row, new in zip(old["rows"], after[table]["rows"], strict=False)
        ]
        assert kept == old["rows"], table
        assert after[table]["last_id"] >= old["last_id"], table
    # The second run was removed, and its id is not given again.
    assert (len(after["shop_run"]["rows"]), after["shop_run"]["last_id"]) == (1, 2)


def test_what_is_restored_is_what_the_site_reads(restored):
    with closing(sqlite3.connect(restored / "kingpost.sqlite3")) as database:
        ((jpeg,),) = database.execute("SELECT jpeg FROM qc_photo")
        ((logo, digest),) = database.execute("SELECT logo, logo_digest FROM shop_plant")
        ((name, made),) = database.execute("SELECT name, date(created_at) FROM shop_job")
        states = database.execute("SELECT result FROM design_design WHERE state = 'pass'").fetchall()
    assert (jpeg[:2], jpeg[-2:], hashlib.sha256(logo).hexdigest()) == (b"\xff\xd8", b"\xff\xd9", digest)
    assert (name, made) == ("Lot 7, Côté", "2026-12-25")
    assert {json.loads(result)["status"] for (result,) in states} == {"pass"}


def test_nothing_is_overwritten(restored):
    database = restored / "kingpost.sqlite3"
    before = database.read_bytes()
    assert "there is a plant here already" in refusal("restore", STORED, "--data", restored)
    assert "exists already" in refusal("backup", database, "--data", restored)
    assert database.read_bytes() == before


def test_a_damaged_backup_or_a_newer_one_restores_nothing(tmp_path):
    whole = STORED.read_bytes()
    heading, *lines = gzip.decompress(whole).splitlines(keepends=True)
    newer = json.loads(heading) | {"migrations": [["shop", "9999_later"]], "software": "99.0"}
    cases = {
        "is not a Kingpost backup": b"mark,span\n",
        "newer Kingpost (99.0)": gzip.compress(b"".join([json.dumps(newer).encode(), b"\n", *lines])),
        # Only its sum is wrong, which shows once all of it has been loaded.
        "damaged or cut short": whole[:-8] + bytes(4) + whole[-4:],
    }
    for cause, content in cases.items():
        assert cause in refusal("restore", "-", "--data", tmp_path, given=content)
    with closing(sqlite3.connect(tmp_path / "kingpost.sqlite3")) as database:
        assert database.execute("SELECT name FROM sqlite_master").fetchall() == []


def test_a_missing_plant_or_a_bad_url_gets_one_line_with_no_password(tmp_path):
    assert "there is no plant in" in refusal("backup", "-", "--data", tmp_path / "typo")
    assert not list(tmp_path.iterdir())
    for variable, url in {
        "KINGPOST_DATABASE_URL": "mysql://me:hush@/x",
        "KINGPOST_BROKER_URL": "amqp://me:hush@",
    }.items():
        line = refusal("sweeper", "--data", tmp_path, **{variable: url})
        assert variable in line and "hush" not in line
