"""The real settings, kept away from any plant's data."""

from pathlib import Path

from shop.site.settings import *  # noqa: F403
from shop.site.settings import DATABASES

DATA_DIR = Path("/nonexistent")
DATABASES["default"]["NAME"] = ":memory:"
SECRET_KEY = "for tests"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
CELERY_BROKER_URL = "memory://"
CELERY_BROKER_TRANSPORT = "memory"
CELERY_BROKER_TRANSPORT_OPTIONS = {}
WHITENOISE_AUTOREFRESH = True
