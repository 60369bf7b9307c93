import hashlib
import json
from functools import cache
from pathlib import Path

from django.db.models import Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.gzip import gzip_page
from django.views.i18n import JavaScriptCatalog

from shop.models import Ability, Job, Revision, Run, Shift, Table
from shop.services.runs import start_run
from shop.views.access import actor_of, page, posted

from ..models import NonConformance
from .forms import NewRunForm, SiteTaskForm, TaskForm
from .site import shipped_count
from .tasks import job_pack, task_pack, todays_tasks

STATIC_DIR = Path(__file__).parent.parent / "static"
RUNS_LISTED = 20


@page(Ability.INSPECT)
def tablet(request: HttpRequest) -> HttpResponse:
    """The same for everyone, since the service worker keeps it."""
    modules = [name for name in _own_files() if name.endswith(".js") and not name.endswith("worker.js")]
    return render(request, "qc/tablet/tablet.html", {"modules": modules})


@page(Ability.INSPECT, "GET", "POST")
def scanned(request: HttpRequest, code: str) -> HttpResponse:
    """Where a drawing's or tag's code leads: to today's one run, to the site once all have shipped, or to a choice."""
    revision = get_object_or_404(Revision, code=code)
    runs = Run.objects.filter(revision=revision).for_listing().order_by("-date", "-pk")
    todays = list(runs.filter(date=timezone.localdate()))
    cases = NonConformance.objects.filter(Q(run__revision=revision) | Q(installed=revision))
    due, shipped = cases.filter(state=NonConformance.State.DECIDED), shipped_count(revision)
    if request.method == "GET" and not ("all" in request.GET or due or revision.superseded):
        if len(todays) == 1 and not shipped:
            return _open(todays[0])
        if not todays and shipped >= revision.title_block["quantity"]:
            return redirect(reverse("inspect", query={"site": revision.pk}))
    form = NewRunForm(posted(request), initial=_likely_run(request, revision))
    if form.is_valid():
        with form.showing_refusals():
            return _open(start_run(actor_of(request), revision, **form.cleaned_data))
    earlier = runs.exclude(date=timezone.localdate())[:RUNS_LISTED]
    context = {"revision": revision, "due": due, "todays": todays, "earlier": earlier, "form": form}
    return render(request, "qc/tablet/choose_run.html", context | {"shipped": shipped})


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
    return _pack(TaskForm({**request.GET.dict(), "subject": run}))


@page(Ability.INSPECT)
@gzip_page
def site_pack(request: HttpRequest, revision: str) -> HttpResponse:
    return _pack(SiteTaskForm({**request.GET.dict(), "subject": revision}))


@page(Ability.INSPECT)
@gzip_page
def site_job(request: HttpRequest, job: str) -> HttpResponse:
    found = Job.objects.filter(pk=job).first() if job.isdecimal() and len(job) < 10 else None
    return JsonResponse(job_pack(found)) if found else JsonResponse({"job": [_("There is no such job.")]}, status=404)


def _pack(form: TaskForm) -> HttpResponse:
    if not form.is_valid():
        return JsonResponse(form.errors, status=404)
    return JsonResponse(task_pack(*(form.cleaned_data[name] for name in ("subject", "corrects", "nonconformance"))))


words = page(Ability.INSPECT)(JavaScriptCatalog.as_view(packages=["qc"]))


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
