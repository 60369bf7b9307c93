"""A backup is gzip of JSON lines: a heading, each table's heading and rows, and a last line with the count of rows.

The heading names the migrations that the database had. Its tables are read and written as they were then, so any
later version can load the backup and migrate it.
"""

import base64
from collections.abc import Iterable
from datetime import date, time
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import AutoField, Model

KIND, FORMAT = "kingpost-backup", 1
# Who was signed in and what was running are no part of the plant's records.
_LEFT_OUT = {"django_session", "design_process", "shop_secret"}


def tables_after(migrations: Iterable[tuple[str, str]]) -> dict[str, type[Model]]:
    """Plain models, with none of the rules that the real ones have about saving."""
    apps = MigrationLoader(None).project_state(list(migrations)).apps
    models = {model._meta.db_table: model for model in apps.get_models(include_auto_created=True)}
    return {table: models[table] for table in sorted(models.keys() - _LEFT_OUT)}


def as_text(value: Any) -> str:
    """For values that JSON lacks. Each field's `to_python` reads it back."""
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, Decimal | UUID):
        return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")


def last_id(model: type[Model]) -> int:
    """Also of deleted rows. Were an id given again, what a tablet kept for one run could be filed under another."""
    if not isinstance(model._meta.pk, AutoField):
        return 0
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        else:
            cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", _key_of(model))
        return cursor.fetchone()[0] or 0


def set_last_id(model: type[Model], number: int) -> None:
    if not number:
        return
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [model._meta.db_table, number])
        else:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [*_key_of(model), number])


def _key_of(model: type[Model]) -> list[Any]:
    return [model._meta.db_table, model._meta.pk.column]
