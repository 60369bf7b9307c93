"""What every process that uses the database does first."""

import os
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import Error, connection
from django.db.migrations.loader import MigrationLoader

from .data import data_directory, locked, prepare_data_directory
from .terminal import RefusalError, print_note

_UPGRADE_LOCK = 0x4B696E6755706772


@contextmanager
def using_plant(data: Path | None, *, prepare: bool = True) -> Iterator[None]:
    """Loads Django. Trouble with the settings, the data directory or the database becomes one line."""
    if data:
        os.environ["KINGPOST_DATA"] = str(data)
    try:
        if prepare:
            prepare_data_directory()
        django.setup()
        yield
    except ImproperlyConfigured as error:
        raise RefusalError(error) from None
    except BrokenPipeError:
        raise
    except (OSError, Error) as error:
        remote = isinstance(error, Error) and connection.vendor != "sqlite"
        raise RefusalError(
            f"cannot use {'the database' if remote else f'the data directory {data_directory()}'}: {error}"
        ) from None


@contextmanager
def upgrading_alone() -> Iterator[None]:
    """Web servers may start at the same moment. The others wait here, and then find nothing left to do."""
    if connection.vendor == "sqlite":
        with locked():
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_UPGRADE_LOCK])
    try:
        yield
    finally:
        with suppress(Error):
            connection.close()  # which ends the lock


def migrate() -> None:
    known_migrations()
    call_command("migrate", interactive=False, verbosity=0)


def known_migrations() -> MigrationLoader:
    loader = MigrationLoader(connection)
    if set(loader.applied_migrations) - set(loader.graph.nodes):
        raise RefusalError("the database belongs to a newer version of Kingpost; install that version")
    return loader


def await_database() -> None:
    """A worker may start before the database is up, or before a web server has made or upgraded its tables."""
    told = ""
    while True:
        try:
            loader = known_migrations()
            if set(loader.graph.nodes) <= set(loader.applied_migrations):
                return
            cause = "waiting for `kingpost web` to prepare the database"
        except Error as error:
            connection.close()
            cause = f"waiting for the database: {' '.join(str(error).split())}"
        if cause != told:
            print_note(told := cause)
        time.sleep(1)


def share_secret() -> None:
    """With SQLite there is one machine, and the key is a file in its data directory."""
    from shop.models.secret import Secret

    if connection.vendor != "sqlite":
        settings.SECRET_KEY = Secret.objects.get_or_create(pk=1, defaults={"key": secrets.token_urlsafe(50)})[0].key
