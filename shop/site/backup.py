"""`kingpost backup`: the whole plant as it was at one moment, without making anyone wait."""

import gzip
import json
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from django.db import connection
from django.db.models import BinaryField, JSONField, Model, TextField
from django.db.models.functions import Cast
from django.utils import timezone

from design.core.version import VERSION

from .backup_format import FORMAT, KIND, as_text, last_id, tables_after
from .data import data_directory
from .startup import known_migrations, using_plant
from .terminal import RefusalError


def backup(*, file: str, data: Path | None) -> int:
    with using_plant(data, prepare=False):
        if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).exists():
            raise RefusalError(f"there is no plant in {data_directory()}; give its directory with --data")
        with _one_moment(), _output(file) as raw, gzip.GzipFile("", "wb", 3, raw) as packed:
            for line in _lines():
                packed.write(json.dumps(line, default=as_text, separators=(",", ":")).encode() + b"\n")
    print(f"Backed up {line['rows']:,} records to {'standard output' if file == '-' else file}.", file=sys.stderr)
    return 0


def _lines() -> Iterator[Any]:
    if not (migrations := sorted(known_migrations().applied_migrations)):
        raise RefusalError("there is no plant in this database")
    yield {"kind": KIND, "format": FORMAT, "software": VERSION, "made_at": timezone.now(), "migrations": migrations}
    count = 0
    for table, model in tables_after(migrations).items():
        columns = [field.column for field in model._meta.concrete_fields]
        yield {"table": table, "columns": columns, "last_id": last_id(model)}
        for row in _rows(model):
            count += 1
            yield row
    yield {"rows": count}


def _rows(model: type[Model]) -> Iterator[Any]:
    fields = model._meta.concrete_fields
    # JSON is copied as the text that it is, so that not a digit changes.
    columns = [Cast(each.name, TextField()) if isinstance(each, JSONField) else each.attname for each in fields]
    holds_files = any(isinstance(each, BinaryField) for each in fields)
    return model._base_manager.order_by("pk").values_list(*columns).iterator(2 if holds_files else 50)


@contextmanager
def _one_moment() -> Iterator[None]:
    """Not `atomic`, which would take the writers' lock."""
    with connection.cursor() as cursor:
        cursor.execute("BEGIN" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
    try:
        yield
    finally:
        connection.close()


@contextmanager
def _output(file: str) -> Iterator[IO[bytes]]:
    """A file gets its name only once it is whole, and only its owner may read it."""
    if file == "-":
        if sys.stdout.isatty():
            raise RefusalError("standard output is a terminal; name a file, or redirect it")
        yield sys.stdout.buffer
        return
    path = Path(file)
    if path.exists():
        raise RefusalError(f"cannot write {path}: it exists already")
    draft = None
    try:
        handle, name = tempfile.mkstemp(dir=path.parent, prefix=path.name, suffix=".part")
        draft = Path(name)
        with os.fdopen(handle, "wb") as stream:
            yield stream
            stream.flush()
            os.fsync(handle)
        draft.rename(path)
    except OSError as error:
        raise RefusalError(f"cannot write {path}: {error.strerror}") from None
    finally:
        if draft:
            draft.unlink(missing_ok=True)
