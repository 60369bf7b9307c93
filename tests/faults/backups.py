import gzip
import json
import subprocess

from tests.plant import KINGPOST, environment


def kingpost(*arguments, given=None, **settings):
    return subprocess.run(
        [KINGPOST, *map(str, arguments)], input=given, capture_output=True, env=environment(**settings)
    )


def succeeds(*arguments, **options):
    done = kingpost(*arguments, **options)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def tables_of(backup):
    """Each table's last id and rows."""
    tables = {}
    for line in map(json.loads, gzip.decompress(backup).splitlines()[1:-1]):
        if isinstance(line, dict):
            columns, table = line["columns"], tables.setdefault(line["table"], {"last_id": line["last_id"], "rows": []})
        else:
            table["rows"].append(dict(zip(columns, line, strict=True)))
    return tables
