"""The settings that guard the site. docs/security.md says what they promise."""

import os

from csp.constants import NONE, SELF
from django.core.exceptions import ImproperlyConfigured

_https = os.environ.get("KINGPOST_HTTPS") or "0"
if _https not in ("0", "1"):
    raise ImproperlyConfigured(f"KINGPOST_HTTPS must be 1 or 0, not {_https!r}")

# Only a proxy that overwrites X-Forwarded-Proto and adds to X-Forwarded-For makes them worth believing.
BEHIND_HTTPS_PROXY = _https == "1"
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if BEHIND_HTTPS_PROXY else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = BEHIND_HTTPS_PROXY
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = BEHIND_HTTPS_PROXY
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if BEHIND_HTTPS_PROXY else 0
# A container's health check reaches the server without passing the proxy.
SECURE_REDIRECT_EXEMPT = [r"^health/$"]

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [NONE],
        "script-src": [SELF],
        "style-src": [SELF],
        # Data URIs are the tablet's thumbnails and the icons of the API's docs.
        "img-src": [SELF, "data:"],
        "connect-src": [SELF],
        "manifest-src": [SELF],
        "worker-src": [SELF],
        "form-action": [SELF],
        "base-uri": [NONE],
        "frame-ancestors": [NONE],
    },
}
