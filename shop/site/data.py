"""The one directory that holds a plant's database, queue and secret."""

import fcntl
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def data_directory() -> Path:
    if chosen := os.environ.get("KINGPOST_DATA"):
        return Path(chosen).expanduser().resolve()
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "kingpost"


def prepare_data_directory() -> None:
    directory = data_directory()
    directory.mkdir(mode=0o700, parents=True, exist_ok=True)
    (directory / "queue").mkdir(exist_ok=True)
    # Processes that start together must end up with the same secret.
    with locked():
        if not stored_secret():
            write_private(directory / "secret", secrets.token_urlsafe(50))


@contextmanager
def locked() -> Iterator[None]:
    """Against the other processes of this machine."""
    handle = os.open(data_directory(), os.O_RDONLY)
    try:
        fcntl.flock(handle, fcntl.LOCK_EX)
        yield
    finally:
        os.close(handle)


def stored_secret() -> str:
    """Empty until the directory is prepared: `kingpost design` loads the settings and must leave nothing behind."""
    try:
        return (data_directory() / "secret").read_text().strip()
    except OSError:
        return ""


def write_private(path: Path, text: str) -> None:
    path.touch(mode=0o600)
    path.write_text(text)
