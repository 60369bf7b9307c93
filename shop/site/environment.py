"""The settings that environment variables choose. No message repeats a URL, since it may hold a password."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured


def database(data: Path, variable: str = "KINGPOST_DATABASE_URL") -> dict[str, Any]:
    if not (url := os.environ.get(variable, "").strip()):
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": data / "kingpost.sqlite3",
            # A writer takes the lock at the start and waits its turn, instead of failing halfway.
            "OPTIONS": {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": "PRAGMA journal_mode=WAL"},
        }
    from psycopg import ProgrammingError
    from psycopg.conninfo import conninfo_to_dict

    try:
        options = conninfo_to_dict(url)
    except ProgrammingError:
        options = {}
    if not options.get("dbname"):
        raise ImproperlyConfigured(f"{variable} must be like postgresql://USER:PASSWORD@HOST:5432/DATABASE")
    named = {"NAME": "dbname", "USER": "user", "PASSWORD": "password", "HOST": "host", "PORT": "port"}
    return {
        "ENGINE": "shop.site.postgres",
        **{setting: options.pop(key, "") for setting, key in named.items()},
        "OPTIONS": {"connect_timeout": 10, "keepalives_idle": 30, "tcp_user_timeout": 60_000, **options},
        "CONN_MAX_AGE": 600,
        "CONN_HEALTH_CHECKS": True,
    }


def broker(data: Path) -> tuple[str, str | None, dict[str, Any]]:
    """Celery's URL, transport and transport options."""
    if not (url := os.environ.get("KINGPOST_BROKER_URL", "").strip()):
        queue = data / "queue"
        folders = {"data_folder_in": queue, "data_folder_out": queue, "control_folder": queue / "control"}
        options = {name: str(folder) for name, folder in folders.items()}
        return "filesystem://localhost", "shop.site.broker:Transport", {**options, "polling_interval": 0.05}
    if not _is_redis(url):
        raise ImproperlyConfigured("KINGPOST_BROKER_URL must be like redis://:PASSWORD@HOST:6379/0, or rediss://")
    # Saving a truss must not wait for a broker that is down.
    return url, None, {"max_retries": 0, "socket_connect_timeout": 2, "socket_timeout": 5, "socket_keepalive": True}


def seconds(variable: str, default: int, least: int) -> int:
    text = os.environ.get(variable, "").strip() or str(default)
    if not text.isdecimal() or not least <= int(text) <= 3600:
        raise ImproperlyConfigured(f"{variable} must be a whole number of seconds from {least} to 3600")
    return int(text)


def _is_redis(url: str) -> bool:
    try:
        parts = urlsplit(url)
        numbered = (parts.path.strip("/") or "0").isdecimal()
        return parts.scheme in ("redis", "rediss") and bool(parts.hostname) and parts.port != 0 and numbered
    except ValueError:
        return False
