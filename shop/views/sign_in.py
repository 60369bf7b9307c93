"""Signing in, and telling where an attempt comes from."""

import ipaddress
import secrets
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.views import LoginView
from django.core.exceptions import NON_FIELD_ERRORS
from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from ..forms.people import SignInForm
from ..services.attempts import TooManyAttemptsError, account_of

KNOWN_FOR = timedelta(days=365)


class SignInView(LoginView):
    template_name = "shop/sign_in.html"
    form_class = SignInForm
    redirect_authenticated_user = True

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "source_for": self._source_for}

    def _source_for(self, account: str) -> str:
        """A browser where this person has signed in has its own count, which nobody at its address can use up."""
        browser = self.request.get_signed_cookie(_cookie(account), None, salt=account, max_age=KNOWN_FOR)
        return f"browser {browser}" if browser else f"address {address_of(self.request)}"

    def form_valid(self, form: Any) -> HttpResponse:
        response, account = super().form_valid(form), account_of(form.get_user().username)
        response.set_signed_cookie(
            _cookie(account),
            secrets.token_urlsafe(12),
            salt=account,
            max_age=KNOWN_FOR,
            path=reverse("sign-in"),
            secure=settings.SESSION_COOKIE_SECURE,
            httponly=True,
            samesite="Lax",
        )
        return response

    def form_invalid(self, form: Any) -> HttpResponse:
        response = super().form_invalid(form)
        for error in form.errors.as_data().get(NON_FIELD_ERRORS, ()):
            if isinstance(error, TooManyAttemptsError):
                response.status_code, response["Retry-After"] = 429, error.seconds
        return response


def address_of(request: HttpRequest) -> str:
    forwarded = request.headers.get("X-Forwarded-For") if settings.BEHIND_HTTPS_PROXY else None
    # Our proxy wrote the last entry; any before it are the client's own word.
    text = (forwarded or request.META.get("REMOTE_ADDR", "")).rpartition(",")[2].strip()
    try:
        address = ipaddress.ip_address(text)
    except ValueError:
        return text
    if isinstance(address, ipaddress.IPv6Address):
        # One machine can take any address in its /64.
        return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
    return str(address)


def _cookie(account: str) -> str:
    """One for each person, since a tablet is shared."""
    return f"kingpost_known_{account[:8]}"
