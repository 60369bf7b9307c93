"""The block form, the plan that follows it as it is typed, and the plan's PDF."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from design.downloads import UnavailableError, file_response, file_stem, printer
from design.drawings.figures import Units
from design.drawings.page import TitleBlock
from design.drawings.plan import draw_plan
from design.drawings.plan_sheet import plan_pdf
from design.layout.plan import Marked, plan_of

from ..forms.layout import BlockForm
from ..models import Ability, Job
from ..models.layout import Block
from ..services import layout
from ..services.layout_changes import Proposal, propose
from ..services.layout_plans import level_of, levels_of, marks_of, overlap_warnings, role_names, sheets_of
from ..services.printing_paper import plant_stationery
from ..services.printing_titles import plan_title
from ..services.releases import trusses_of
from .access import actor_of, page, posted

PREVIEW_SIZE = 600, 380
CLEAR_OF_OTHERS = 4000


@page(Ability.DESIGN, "GET", "POST")
def new_block(request: HttpRequest, pk: int) -> HttpResponse:
    """`?kind=floor` for a floor."""
    block = _new(request, get_object_or_404(Job, pk=pk))
    form = BlockForm(posted(request), block, imperial=actor_of(request).imperial)
    if form.is_valid():
        with form.showing_refusals():
            return redirect(layout.add_block(actor_of(request), block.job, **form.details).job)
    return _form_page(request, block, form)


@page(Ability.DESIGN, "GET", "POST")
def edit_block(request: HttpRequest, pk: int) -> HttpResponse:
    block, actor, losses = get_object_or_404(Block, pk=pk), actor_of(request), []
    data = request.POST.copy() if request.method == "POST" else None
    form = BlockForm(data, block, imperial=actor.imperial)
    if form.is_valid():
        options = {name: form.cleaned_data[name] for name in ("version", "discard_edits")}
        agreed = request.POST.getlist("loss") if "replace" in request.POST else []
        with form.showing_refusals():
            try:
                return redirect(layout.change_block(actor, block, replace=agreed, **options, **form.details).job)
            except layout.LossesError as error:
                losses = error.messages
            except layout.BlockConflictError as error:
                assert data is not None
                data["version"] = str(block.version)
                form.add_error(None, f"{error.message} {_('Save again to put yours in its place.')}")
    return _form_page(request, block, form, losses)


@page(Ability.DESIGN, "POST")
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    """`?block=` for one that is being changed."""
    job, named = get_object_or_404(Job, pk=pk), request.GET.get("block", "")[:18]
    block = get_object_or_404(job.blocks, pk=named) if named.isdecimal() else _new(request, job)
    form, drawn = BlockForm(request.POST, block, imperial=actor_of(request).imperial), {}
    if form.is_valid():
        with form.showing_refusals():
            proposal = propose(block, form.document, discard_edits=form.cleaned_data["discard_edits"])
            drawn = _drawn(block, form, proposal)
    # What has not been typed yet is not a mistake.
    wrong = [name for name in form.errors if not form.has_error(name, "required")]
    errors = {name: capfirst(" ".join(map(str, form.errors[name]))) for name in wrong}
    caption = _("Still to fill in: %s") % ", ".join(
        str(form[name].label) for name in form.errors if name in form.fields
    )
    for name in wrong[:1]:
        caption = f"{form[name].label}: {form.errors[name][0]}" if name in form.fields else errors[name]
    echoes = {name: form.echoes.get(name) or text for name, text in (form.echoes | drawn.pop("chosen", {})).items()}
    return JsonResponse({"echoes": echoes, "errors": errors, "caption": caption, **drawn})


@page(Ability.DESIGN, "GET", "POST")
def remove_block(request: HttpRequest, pk: int) -> HttpResponse:
    block = get_object_or_404(Block, pk=pk)
    if request.method == "POST":
        try:
            layout.remove_block(actor_of(request), block)
        except ValidationError as error:
            messages.error(request, " ".join(error.messages))
        return redirect(block.job)
    trusses = sorted(block.trusses_by_key().values(), key=lambda truss: truss.order)
    context = {"subject": block, "trusses": trusses, "released": any(truss.latest_revision for truss in trusses)}
    return render(request, "shop/layout/block_remove.html", context)


@page(Ability.VIEW)
def plan_drawing(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    try:
        return plan_response(job, imperial=actor_of(request).imperial)
    except UnavailableError as error:
        messages.error(request, str(error))
        return redirect(job)


def plan_response(job: Job, *, imperial: bool) -> HttpResponse:
    if not (sheets := sheets_of(job)):
        raise UnavailableError(_("The job has no roof or floor laid out, so it has no placement plan."))
    title = TitleBlock(**plan_title(job, trusses_of(job)), stationery=plant_stationery())
    with printer():
        pdf = plan_pdf(sheets, title, imperial=imperial)
    name = file_stem(f"{job.reference or job.name} plan")
    return file_response(pdf, "application/pdf", f"{name}.pdf", attachment=False)


def _new(request: HttpRequest, job: Job) -> Block:
    """It starts clear of the blocks that share its plan."""
    kind = "floor" if request.GET.get("kind") == "floor" else "roof"
    definition: dict[str, Any] = {"kind": kind}
    for level in levels_of(job):
        if level_of(level.blocks[0][0].laid) == level_of({"kind": kind, "storey": 1}):
            definition["x"] = round(level.plan.bounds[2] + CLEAR_OF_OTHERS, -3)
    return Block(job=job, name=layout.next_name(job, kind), definition=definition)


def _form_page(request: HttpRequest, block: Block, form: BlockForm, losses: list[str] | None = None) -> HttpResponse:
    query = {"block": block.pk} if block.pk else {"kind": block.definition["kind"]}
    url = reverse("block-preview", args=[block.job_id], query=query)
    context = {"subject": block, "form": form, "preview_url": url, "losses": losses}
    return render(request, "shop/layout/block_form.html", context)


def _drawn(block: Block, form: BlockForm, proposal: Proposal) -> dict[str, Any]:
    laid, units = proposal.laid, Units(form.imperial)
    others = (each for each in block.job.blocks.exclude(pk=block.pk) if level_of(each.laid) == level_of(laid))
    blocks = [
        (each.name, each.laid, {key: Marked(one.mark, state="other") for key, one in marks.items()})
        for each in others
        for marks in [marks_of(each, each.trusses_by_key())]
    ]
    marks = {step.key: Marked(step.mark, step.definition.get("plies") or 1, "laid") for step in proposal.steps}
    plan = plan_of([(form.cleaned_data["name"] or block.name, laid, marks), *blocks])
    context = {
        "subject": block,
        "proposal": proposal,
        "steps": [(step, role_names()[step.role]) for step in proposal.steps],
        "warnings": overlap_warnings(plan),
    }
    chosen = {
        key: str(value) if key == "corner_plies" else units.length_in_words(value)
        for key, value in laid["chosen"].items()
    }
    counts = {"marks": len(proposal.steps), "trusses": sum(step.quantity for step in proposal.steps)}
    return {
        "picture": draw_plan(plan, *PREVIEW_SIZE, imperial=form.imperial).markup,
        "caption": _("Marks: %(marks)d · Trusses: %(trusses)d") % counts,
        "summary": render_to_string("shop/layout/_proposal.html", context),
        "chosen": chosen,
    }
