"""A job's placement plans: one for the roofs and one for the floors of each storey."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from design.core import InputError
from design.drawings.plan_sheet import HangerRow, MarkRow, PlanSheet
from design.layout import lay_out
from design.layout.edits import edited_keys
from design.layout.plan import Marked, Plan, plan_of

from ..models import Job, Truss
from ..models.layout import Block
from .connections import Connection, connections_of
from .layout_changes import rehung_by_hand

# A hand edit of one of these may keep a truss from fitting the others.
_FIT = {"shape", "bearings", "spacing"}


@dataclass(frozen=True)
class Level:
    title: str
    blocks: list[tuple[Block, dict[str, Truss]]]
    plan: Plan
    warnings: list[str]

    @property
    def notes(self) -> list[str]:
        several = len(self.blocks) > 1
        return [
            f"{block}: {note}" if several else note
            for block, trusses in self.blocks
            for note in (*block.laid["notes"], *_look_alikes(trusses))
        ]


def level_of(laid: Mapping[str, Any]) -> tuple[bool, int]:
    return laid["kind"] == "floor", -laid["storey"]


def role_names() -> dict[str, str]:
    return {
        "common": _("Common"),
        "gable": _("Gable end"),
        "hip_girder": _("Hip girder"),
        "hip": _("Step-down hip"),
        "end_jack": _("End jack"),
        "side_jack": _("Side jack"),
        "corner_girder": _("Corner girder"),
        "floor": _("Floor truss"),
    }


def levels_of(job: Job) -> list[Level]:
    groups: dict[tuple[bool, int], list[tuple[Block, dict[str, Truss]]]] = {}
    for block in job.blocks.all():
        groups.setdefault(level_of(block.laid), []).append((block, block.trusses_by_key()))
    storeys, levels = len({storey for _floor, storey in groups}) > 1, []
    for (floor, storey), blocks in sorted(groups.items()):
        title = _("Floor plan") if floor else _("Roof plan")
        title = _("%(plan)s, storey %(storey)d") % {"plan": title, "storey": -storey} if storeys else title
        plan = plan_of([(block.name, block.laid, marks_of(block, trusses)) for block, trusses in blocks])
        warnings = [text for block, trusses in blocks for text in _warnings(block, trusses)]
        levels.append(Level(title, blocks, plan, warnings + overlap_warnings(plan)))
    return levels


def marks_of(block: Block, trusses: Mapping[str, Truss]) -> dict[str, Marked]:
    missing = Marked(_("Removed"), state="missing")
    return {each["key"]: _marked(trusses.get(each["key"])) or missing for each in block.laid["members"]}


def overlap_warnings(plan: Plan) -> list[str]:
    text = _("%(one)s and %(other)s overlap. Each is laid out as if alone: no valley set or load passes between them.")
    return [text % {"one": one, "other": other} for one, other in plan.overlaps()]


def sheets_of(job: Job) -> list[PlanSheet]:
    """For `design.drawings.plan_sheet.plan_pdf`."""
    connections, sheets = connections_of(job), []
    for level in levels_of(job):
        own = {truss.pk for _block, trusses in level.blocks for truss in trusses.values()}
        hangers = [_hanger_row(each) for each in connections if own & {each.girder.pk, each.truss.pk}]
        marks = [row for block, trusses in level.blocks for row in _mark_rows(block, trusses)]
        sheets.append(PlanSheet(level.title, level.plan, marks, hangers, level.warnings, level.notes))
    return sheets


def _hanger_row(joint: Connection) -> HangerRow:
    needs = joint.down, joint.uplift, joint.horizontal, joint.seat
    return HangerRow(joint.truss.mark, joint.girder.mark, joint.chord, joint.places, joint.count, *needs)


def _marked(truss: Truss | None) -> Marked | None:
    if truss is None:
        return None
    design = truss.design
    plies = (design.summary or {}).get("plies") or 1
    state = "queued" if design.pending else design.state
    return Marked(truss.mark, plies, state, truss.get_absolute_url(), str(design.get_state_display()))


def _mark_rows(block: Block, trusses: Mapping[str, Truss]) -> Iterator[MarkRow]:
    for member in block.laid["members"]:
        if marked := _marked(truss := trusses.get(member["key"])):
            assert truss
            span, name = member["definition"]["shape"]["span"], role_names()[member["role"]]
            yield MarkRow(marked, name, truss.quantity, span, block.laid["spacing"], block.name)


def _look_alikes(trusses: Mapping[str, Truss]) -> Iterator[str]:
    """On site, two marks of one outline are easily swapped."""
    text = _("%(narrow)s has the outline of %(full)s, but is designed for a narrower bay. Set it only where shown.")
    for key, narrow in trusses.items():
        if key.endswith(":narrow") and (full := trusses.get(key.partition(":narrow")[0])):
            yield text % {"narrow": narrow.mark, "full": full.mark}


def _warnings(block: Block, trusses: Mapping[str, Truss]) -> Iterator[str]:
    members = block.laid["members"]
    if gone := [role_names()[each["role"]].lower() for each in members if each["key"] not in trusses]:
        text = _("%(block)s lacks trusses that were removed: %(kinds)s. Save the block again to put them back.")
        yield text % {"block": block, "kinds": ", ".join(dict.fromkeys(gone))}
    for member in members:
        if truss := trusses.get(member["key"]):
            fit = _FIT | {"plies"} if member["role"] == "corner_girder" else _FIT
            if fit & set(edited_keys(member["definition"], truss.definition)):
                yield _("%s was edited by hand and may not fit. The plan shows it as it was laid out.") % truss.mark
            if truss.quantity < len(member["places"]):
                text = _("The plan has %(places)d of %(mark)s, but its quantity is %(quantity)d.")
                yield text % {"places": len(member["places"]), "mark": truss.mark, "quantity": truss.quantity}
    if rehung_by_hand(block, trusses):
        yield _("Trusses of %s were hung or taken down by hand, so its girders' loads differ from the plan.") % block
    if not _suits_the_job(block):
        yield _("The job's loads call for another layout of %s. Open the block and save it.") % block


def _suits_the_job(block: Block) -> bool:
    try:
        return lay_out(block.definition, block.job.loads).to_dict()["members"] == block.laid["members"]
    except InputError:
        return False
