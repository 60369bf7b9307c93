"""Who may open a page. Signing in is required everywhere; each view names the ability that it needs."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast

from django.contrib import messages
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_http_methods

from ..models import Ability, User
from ..services.life import StageError

View = Callable[..., HttpResponseBase]


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    def process_view(self, request: HttpRequest, view_func: Any, *arguments: Any) -> Any:
        # Django looks the session up first, and the health route must answer without the database.
        if not getattr(view_func, "login_required", True):
            return None
        return super().process_view(request, view_func, *arguments)

    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        # A script would follow the redirect and put the sign-in page inside the one that is open.
        if "HX-Request" in request.headers:
            return HttpResponse(status=401)
        return super().handle_no_permission(request, view_func)


def page(ability: Ability, *methods: str) -> Callable[[View], View]:
    """A view for those with this ability. It answers GET unless the methods are given."""

    def decorate(view: View) -> View:
        allowed = require_http_methods(methods or ["GET", "HEAD"])(view)

        # Not kept, or the Back button could show a result that has been replaced.
        @cache_control(private=True, no_store=True)
        @wraps(view)
        def guarded(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
            actor_of(request).require(ability)
            try:
                return allowed(request, **arguments)
            except StageError as refusal:
                messages.error(request, refusal.message)
                return redirect(refusal.job)

        return guarded

    return decorate


def actor_of(request: Any) -> User:
    return cast(User, request.user)


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None
