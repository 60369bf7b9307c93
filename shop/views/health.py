import sys

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from design.queue import is_outage

from ..models import Ability
from ..services.health import health
from .access import page


@login_not_required
@never_cache
@require_safe
def health_check(request: HttpRequest) -> HttpResponse:
    """For a monitor, which cannot sign in; so it tells only which parts work."""
    found = health()
    return JsonResponse(
        {"ok": found.ok, **{part.key: part.ok for part in found.parts}}, status=200 if found.ok else 503
    )


@page(Ability.MANAGE_PLANT)
def health_page(request: HttpRequest) -> HttpResponse:
    return render(request, "shop/health.html", {"health": health()})


def server_error(request: HttpRequest) -> HttpResponse:
    """An outage is told apart from a fault, since the same request will work later."""
    if not is_outage(sys.exception()):
        return defaults.server_error(request)
    detail = _("The database is not answering, or its disk is full. Try again in a moment.")
    options = {"status": 503, "headers": {"Retry-After": "10"}}
    if request.path.startswith("/api/v1/"):
        return JsonResponse({"detail": detail}, **options)  # type: ignore[arg-type]
    # Without the request, whose user would be looked up in the database.
    return HttpResponse(render_to_string("503.html", {"detail": detail}), **options)
