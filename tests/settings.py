"""The real settings, kept away from any plant's data."""

import os
from pathlib import Path

# Also for the commands that tests start.
for _name in [name for name in os.environ if name.startswith("KINGPOST_") and not name.startswith("KINGPOST_TEST_")]:
    del os.environ[_name]

from shop.site.environment import database  # noqa: E402
from shop.site.settings import *  # noqa: E402, F403

DATA_DIR = Path("/nonexistent")
DATABASES = {"default": database(DATA_DIR, "KINGPOST_TEST_DATABASE_URL")}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    DATABASES["default"]["NAME"] = ":memory:"
SECRET_KEY = "for tests"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
CELERY_BROKER_URL = "memory://"
CELERY_BROKER_TRANSPORT = "memory"
CELERY_BROKER_TRANSPORT_OPTIONS = {}
WHITENOISE_AUTOREFRESH = True
RESULT_WAIT_SECONDS = 0
