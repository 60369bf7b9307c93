"""Writers take turns, JSON comes back as it was written, and text compares by code point. All as in SQLite."""

import json
from collections.abc import Callable, Iterator
from typing import Any

from django.db import Error
from django.db.backends.postgresql import base, operations, schema
from django.db.models.fields.json import KeyTransform, KeyTransformExact
from psycopg.types.string import StrDumperUnknown, TextLoader

WRITERS_LOCK = 0x4B696E67706F7374  # "Kingpost"
_TAKE_TURN = (
    # At this level each statement sees all that the earlier holders of the lock committed.
    "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '30s';"
    # A machine that vanishes in its turn must not stop the plant.
    "SET LOCAL idle_in_transaction_session_timeout = '60s';"
    f"SELECT pg_advisory_xact_lock({WRITERS_LOCK})"
)


class _Text(StrDumperUnknown):
    def dump(self, obj: str) -> Any:
        # PostgreSQL cannot hold NUL, and raises even for a search.
        return super().dump(obj.replace("\0", "\N{REPLACEMENT CHARACTER}"))


class _Operations(operations.DatabaseOperations):
    def adapt_json_value(self, value: Any, encoder: Any) -> str:
        return json.dumps(value, cls=encoder, allow_nan=False)


class _SchemaEditor(schema.DatabaseSchemaEditor):
    def _iter_column_sql(self, column_db_type: str, *rest: Any) -> Iterator[str]:
        # Whatever the server's locale, the same names sort first and the same names clash.
        collation = ' COLLATE "C"' if column_db_type in ("varchar", "text") else ""
        return super()._iter_column_sql(column_db_type + collation, *rest)  # type: ignore[misc]


class DatabaseWrapper(base.DatabaseWrapper):
    ops_class = _Operations
    SchemaEditorClass = _SchemaEditor
    # jsonb would reorder keys and turn -0.0 into 0.0, which changes hashes. The models check lengths.
    data_types = base.DatabaseWrapper.data_types | {"JSONField": "text", "CharField": "varchar"}
    operators = base.DatabaseWrapper.operators | {
        "iexact": '= UPPER(%s COLLATE "C")',
        **dict.fromkeys(["icontains", "istartswith", "iendswith"], 'LIKE UPPER(%s COLLATE "C")'),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.execute_wrappers.append(self._write_in_turn)

    def get_new_connection(self, conn_params: Any) -> Any:
        connection = super().get_new_connection(conn_params)
        connection.adapters.register_dumper(str, _Text)
        connection.adapters.register_loader("json", TextLoader)
        return connection

    def _start_transaction_under_autocommit(self) -> None:
        """Django's hook for the outermost `atomic`, in which SQLite says BEGIN IMMEDIATE."""
        try:
            with self.wrap_database_errors:
                self.connection.execute(_TAKE_TURN)
        except BaseException:
            self._abandon()
            raise

    def _write_in_turn(self, execute: Callable[..., Any], sql: Any, *rest: Any) -> Any:
        """A write on its own waits too, so that nothing changes under a transaction."""
        if not self.autocommit or str(sql[:6]).upper() not in ("INSERT", "UPDATE", "DELETE"):
            return execute(sql, *rest)
        self._start_transaction_under_autocommit()
        try:
            outcome = execute(sql, *rest)
            self.commit()
        except BaseException:
            self._abandon()
            raise
        return outcome

    def _abandon(self) -> None:
        try:
            self.rollback()
        except Error:
            self.close()


def _part_of_json(self: Any, compiler: Any, connection: Any) -> tuple[str, tuple[Any, ...]]:
    column, parameters, keys = self.preprocess_lhs(compiler, connection)
    return f"(({column})::json {self.postgres_nested_operator} %s)", (*parameters, keys)


def _part_equals(self: Any, compiler: Any, connection: Any) -> tuple[str, tuple[Any, ...]]:
    (part, keys), (value, values) = self.process_lhs(compiler, connection), self.process_rhs(compiler, connection)
    return f"{part}::jsonb = {value}", (*keys, *values)


KeyTransform.as_postgresql = _part_of_json  # type: ignore[method-assign]
KeyTransformExact.as_postgresql = _part_equals  # type: ignore[attr-defined]
