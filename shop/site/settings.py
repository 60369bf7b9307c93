"""Django's settings. docs/running.md lists the environment variables that change them."""

import os

from tzlocal import get_localzone_name

from design.core.version import VERSION
from design.paths import TEMPLATES_DIR

from . import environment
from .data import data_directory, stored_secret
from .security import *  # noqa: F403

DATA_DIR = data_directory()
SECRET_KEY = stored_secret()
DEBUG = False
ALLOWED_HOSTS = (os.environ.get("KINGPOST_ALLOWED_HOSTS") or "localhost,127.0.0.1,[::1]").replace(",", " ").split()

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "design",
    "shop",
    "qc",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "shop.views.access.SignInRequiredMiddleware",
    "shop.views.addresses.OrdinaryAddressMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "shop.site.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [TEMPLATES_DIR],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]

DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "shop.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
# Browsers share cookies between the ports of one host.
SESSION_COOKIE_NAME = "kingpost_session"
CSRF_COOKIE_NAME = "kingpost_csrf"
# A truss form with every list at its longest.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 4000

LANGUAGE_CODE = "en"
TIME_ZONE = get_localzone_name() or "UTC"
USE_TZ = True

STATIC_URL = "/static/"
# Served straight from the packages and revalidated each minute, so an upgrade needs no collecting step.
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 60

# How long a truss's page waits for a design that was just asked for, instead of loading twice.
RESULT_WAIT_SECONDS = 1.0

# The function that gives every drawing its letterhead and paper.
STATIONERY = "shop.services.printing_paper.plant_stationery"

LEASE_SECONDS = environment.seconds("KINGPOST_LEASE_SECONDS", default=30, least=2)
DESIGN_SECONDS = environment.seconds("KINGPOST_DESIGN_SECONDS", default=90, least=5)

CELERY_BROKER_URL, CELERY_BROKER_TRANSPORT, CELERY_BROKER_TRANSPORT_OPTIONS = environment.broker(DATA_DIR)
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY = False
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
# On Redis a worker takes only what it can start, and leaves the rest to other machines.
# With such a limit the polling transport would stall for two seconds each time it was reached.
CELERY_TASK_ACKS_LATE = CELERY_BROKER_TRANSPORT is None
CELERY_WORKER_PREFETCH_MULTIPLIER = 1 if CELERY_TASK_ACKS_LATE else 0

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "shop.api.access.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["shop.api.access.RolePermission"],
    "DEFAULT_PARSER_CLASSES": ["design.api.protocol.StrictJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "shop.api.paging.Pages",
    "PAGE_SIZE": 100,
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "design.api.protocol.handle_exception",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Kingpost",
    "DESCRIPTION": "Catalogues, customers, jobs, trusses, designs, drawings, releases, runs and inspections.",
    "ENUM_NAME_OVERRIDES": {
        "StateEnum": "design.models.State",
        "PackageStateEnum": "shop.models.printing.Progress",
        "PackageKindEnum": "shop.models.printing.Package.Kind",
        "NonConformanceStateEnum": "qc.models.NonConformance.State",
        "KindEnum": "qc.models.Decision.Kind",
    },
    "VERSION": VERSION,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_PERMISSIONS": ["shop.api.access.RolePermission"],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain", "level": "WARNING"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
