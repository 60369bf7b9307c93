"""`kingpost restore`: all of a backup or none of it, and never over a plant."""

import gzip
import json
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Field, JSONField, Model

from .backup_format import FORMAT, KIND, set_last_id, tables_after
from .startup import migrate, upgrading_alone, using_plant
from .terminal import RefusalError, name_of

_LONGEST_LINE = 200_000_000
_BATCH_BYTES = 1_000_000

Lines = Iterator[tuple[Any, int]]  # each with its size


def restore(*, file: str, data: Path | None) -> int:
    with _reading(file) as lines:
        heading = _heading(lines, file)
        with using_plant(data), upgrading_alone():
            if connection.introspection.table_names():
                place = "a new data directory, with --data" if connection.vendor == "sqlite" else "an empty database"
                raise RefusalError(f"there is a plant here already, and it was left as it is; restore into {place}")
            try:
                # SQLite can change tables inside a transaction only with its own checks off.
                with connection.constraint_checks_disabled(), transaction.atomic():
                    count = _load(_make_tables(heading, file), lines)
                    connection.check_constraints()
            except (ValueError, LookupError, TypeError, ValidationError, IntegrityError) as error:
                raise _damaged(file, error) from None
            migrate()
    print(f"Restored {count:,} records, as they were at {heading['made_at']}.", file=sys.stderr)
    return 0


@contextmanager
def _reading(file: str) -> Iterator[Lines]:
    def lines(packed: gzip.GzipFile) -> Lines:
        try:
            while line := packed.readline(_LONGEST_LINE):
                yield json.loads(line), len(line)
        except (OSError, EOFError, zlib.error, ValueError, RecursionError) as error:
            raise _damaged(file, error) from None

    try:
        packed = gzip.GzipFile(fileobj=sys.stdin.buffer) if file == "-" else gzip.GzipFile(file)
    except OSError as error:
        raise RefusalError(f"cannot read {file}: {error.strerror}") from None
    with packed:
        yield lines(packed)


def _heading(lines: Lines, file: str) -> dict[str, Any]:
    try:
        heading = next(lines)[0]
    except (StopIteration, RefusalError):
        heading = None
    if not isinstance(heading, dict) or heading.get("kind") != KIND or "made_at" not in heading:
        raise RefusalError(f"{name_of(file)} is not a Kingpost backup")
    if heading.get("format") != FORMAT:
        raise _too_new(heading, file)
    return heading


def _make_tables(heading: dict[str, Any], file: str) -> dict[str, type[Model]]:
    migrations = {(app, name) for app, name in heading["migrations"]}
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    if migrations - set(graph.nodes):
        raise _too_new(heading, file)
    everything = executor.migration_plan(graph.leaf_nodes(), clean_start=True)
    plan = [(step, False) for step, _ in everything if (step.app_label, step.name) in migrations]
    executor.migrate(sorted(migrations), plan=plan)
    # On PostgreSQL this defers again the checks that migrations made immediate.
    connection.check_constraints()
    tables = tables_after(migrations)
    with connection.cursor() as cursor:
        for table in tables:
            # Some migrations add rows, which the backup has too.
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(table)}")
    return tables


def _load(tables: dict[str, type[Model]], lines: Lines) -> int:
    line: Any = next(lines, ({}, 0))[0]
    count = 0
    while "table" in line:
        model, batch, waiting = tables.pop(line["table"]), [], 0
        by_column = {field.column: field for field in model._meta.concrete_fields}
        fields, last = [by_column[column] for column in line["columns"]], line["last_id"]
        while True:
            line, size = next(lines, ({}, 0))
            if not isinstance(line, list):
                break
            batch.append([_stored(field, value) for field, value in zip(fields, line, strict=True)])
            count, waiting = count + 1, waiting + size
            if waiting > _BATCH_BYTES:
                _insert(model, fields, batch)
                batch, waiting = [], 0
        _insert(model, fields, batch)
        set_last_id(model, last)
    # Reading past the last line has gzip check the whole file's sum.
    if line != {"rows": count} or tables or next(lines, None):
        raise ValueError("some of it is missing")
    return count


def _stored(field: Field, value: Any) -> Any:
    if value is None or isinstance(field, JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)


def _insert(model: type[Model], fields: list[Field], rows: list[list[Any]]) -> None:
    """In SQL, since saving a model would stamp its times afresh."""
    quote = connection.ops.quote_name
    columns, marks = ", ".join(quote(str(field.column)) for field in fields), ", ".join(["%s"] * len(fields))
    with connection.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({marks})", rows)


def _damaged(file: str, error: Exception) -> RefusalError:
    return RefusalError(f"{name_of(file)} is damaged or cut short ({error}); nothing was restored")


def _too_new(heading: dict[str, Any], file: str) -> RefusalError:
    return RefusalError(
        f"{name_of(file)} was made by a newer Kingpost ({heading.get('software')}); install that version"
    )
