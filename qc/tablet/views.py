import hashlib
import json
from functools import cache
from pathlib import Path

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.gzip import gzip_page
from django.views.i18n import JavaScriptCatalog

from shop.models import Ability, Revision, Run, Shift, Table
from shop.services.runs import start_run
from shop.views.access import actor_of, page, posted

from ..models import NonConformance
from .forms import NewRunForm, TaskForm
from .tasks import task_pack, todays_tasks

STATIC_DIR = Path(__file__).parent.parent / "static"
RUNS_LISTED = 20


@page(Ability.INSPECT)
def tablet(request: HttpRequest) -> HttpResponse:
    """The same for everyone, since the service worker keeps it."""
    modules = [name for name in _own_files() if name.endswith(".js") and not name.endswith("worker.js")]
    return render(request, "qc/tablet/tablet.html", {"modules": modules})


@page(Ability.INSPECT, "GET", "POST")
def scanned(request: HttpRequest, code: str) -> HttpResponse:
    """Where a shop drawing's code leads: to today's one run of the revision, or to a choice."""
    revision = get_object_or_404(Revision, code=code)
    runs = Run.objects.filter(revision=revision).for_listing().order_by("-date", "-pk")
    todays = list(runs.filter(date=timezone.localdate()))
    due = NonConformance.objects.filter(run__revision=revision, state=NonConformance.State.DECIDED)
    if request.method == "GET" and len(todays) == 1 and not ("all" in request.GET or due or revision.superseded):
        return _open(todays[0])
    form = NewRunForm(posted(request), initial=_likely_run(request, revision))
    if form.is_valid():
        with form.showing_refusals():
            return _open(start_run(actor_of(request), revision, **form.cleaned_data))
    earlier = runs.exclude(date=timezone.localdate())[:RUNS_LISTED]
    context = {"revision": revision, "due": due, "todays": todays, "earlier": earlier, "form": form}
    return render(request, "qc/tablet/choose_run.html", context)


def _open(run: Run) -> HttpResponse:
    return redirect(reverse("inspect", query={"run": run.pk}))


def _likely_run(request: HttpRequest, revision: Revision) -> dict[str, object]:
    """Where this person last started one today or, where the plant has only one to choose, that."""
    last = Run.objects.filter(recorded_by=actor_of(request), date=timezone.localdate()).last()
    initial: dict[str, object] = {"count": revision.title_block["quantity"]}
    for name, model in (("table", Table), ("shift", Shift)):
        in_use = list(model.objects.filter(is_active=True))
        initial[name] = in_use[0] if len(in_use) == 1 else getattr(last, name, None)
    return initial


@page(Ability.INSPECT)
@ensure_csrf_cookie
def today(request: HttpRequest) -> HttpResponse:
    return JsonResponse(todays_tasks(actor_of(request)))


@page(Ability.INSPECT)
@gzip_page
def pack(request: HttpRequest, run: str) -> HttpResponse:
    form = TaskForm({**request.GET.dict(), "run": run})
    if not form.is_valid():
        return JsonResponse(form.errors, status=404)
    return JsonResponse(task_pack(*(form.cleaned_data[name] for name in ("run", "corrects", "nonconformance"))))


words = page(Ability.INSPECT)(JavaScriptCatalog.as_view(packages=["qc"]))  # type: ignore[arg-type]


@page(Ability.INSPECT)
def service_worker(request: HttpRequest) -> HttpResponse:
    """Served here because a worker's scope is its own folder. Its text changes when any file that it keeps does."""
    files = [static(name) for name in (*_own_files(), "shop/site.css", "shop/icon.svg")]
    kept = {"page": reverse("inspect"), "files": [reverse("inspect_words"), *files], "version": _fingerprint()}
    script = f"const KEPT = {json.dumps(kept)};\nimportScripts({json.dumps(static('qc/tablet/worker.js'))});\n"
    return HttpResponse(script, content_type="text/javascript")


@cache
def _own_files() -> list[str]:
    paths = (STATIC_DIR / "qc" / "tablet").rglob("*.*")
    return sorted(path.relative_to(STATIC_DIR).as_posix() for path in paths if not path.name.startswith("."))


@cache
def _fingerprint() -> str:
    return hashlib.sha256(b"".join((STATIC_DIR / name).read_bytes() for name in _own_files())).hexdigest()[:16]
