"""What saving a block would do to the job's trusses. It writes nothing."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from design.layout import lay_out
from design.layout.edits import Merged, edited_keys, merged
from design.layout.marks import next_mark
from design.mirror import mirrored

from ..models import Truss
from ..models.hangings import Hanging
from ..models.layout import Block

Json = dict[str, Any]


@dataclass(frozen=True)
class Step:
    key: str
    role: str
    mark: str
    quantity: int
    definition: Json
    truss: Truss | None  # None for one that is to be added
    turns_back: bool = False  # it was mirrored by hand, and will face as laid out

    @property
    def changes(self) -> bool:
        return bool(self.truss and (self.truss.definition, self.truss.quantity) != (self.definition, self.quantity))


@dataclass
class Proposal:
    laid: Json
    steps: list[Step] = field(default_factory=list)
    dropped: list[Truss] = field(default_factory=list)
    rehang: bool = True
    losses: list[str] = field(default_factory=list)  # what the designer must agree to


def propose(block: Block, definition: object, *, discard_edits: bool = False) -> Proposal:
    """Raises InputError for a block that cannot be laid out."""
    proposal = Proposal(lay_out(definition, block.job.loads).to_dict())
    trusses, old = block.trusses_by_key(), {each["key"]: each for each in (block.laid or {}).get("members", ())}
    taken = list(block.job.trusses.values_list("mark", flat=True))
    if block.pk:
        whole = all(member["key"] in trusses for member in proposal.laid["members"])
        proposal.rehang = discard_edits or not whole or proposal.laid["hangings"] != block.laid["hangings"]
    rehung = {each[part] for each in proposal.laid["hangings"] for part in ("carried", "girder") if proposal.rehang}
    for member in proposal.laid["members"]:
        key, role, fresh, quantity = member["key"], member["role"], member["definition"], len(member["places"])
        if (truss := trusses.get(key)) is None:
            taken.append(next_mark(role, taken))
            proposal.steps.append(Step(key, role, taken[-1], quantity, fresh, None))
            continue
        before, spares = old[key]["definition"], truss.quantity - len(old[key]["places"])
        if discard_edits:
            kept = Merged(fresh, edited_keys(before, truss.definition) + ["quantity"] * bool(spares), [])
        else:
            kept, quantity = merged(before, truss.definition, fresh), max(1, quantity + spares)
        placed_afresh = discard_edits or key in rehung or before["shape"] != fresh["shape"]
        turns_back = placed_afresh and truss.mirrored_about is not None
        if turns_back and not discard_edits:
            # What it keeps of its loads must turn back with it.
            kept = merged(
                before, mirrored(truss.definition, truss.design.result or truss.design.geometry, block.job.loads), fresh
            )
        proposal.steps.append(step := Step(key, role, truss.mark, quantity, kept.definition, truss, turns_back))
        proposal.losses += _losses(step, kept)
    keys = {step.key for step in proposal.steps}
    proposal.dropped = [truss for key, truss in trusses.items() if key not in keys]
    proposal.losses += _dropped(block, proposal.dropped, {trusses[key].pk: old[key] for key in trusses})
    if block.pk and proposal.rehang and rehung_by_hand(block, trusses):
        proposal.losses.append(_("What was hung or taken down by hand within the set is put back as laid out."))
    proposal.losses += _released(proposal)
    return proposal


def own_hangings(block: Block) -> QuerySet[Hanging]:
    return Hanging.objects.filter(truss__block_part__block=block, girder__block_part__block=block)


def rehung_by_hand(block: Block, trusses: Mapping[str, Truss]) -> bool:
    present = (each for each in block.laid["hangings"] if each["carried"] in trusses and each["girder"] in trusses)
    laid: Counter[tuple[int, int, int, str, str]] = Counter()
    for each in present:
        truss, girder = trusses[each["carried"]], trusses[each["girder"]]
        laid[truss.pk, girder.pk, round(each["at"]), "right" if truss.mirrored_about is None else "left", ""] += 1
    found = own_hangings(block).values_list("truss", "girder", "at", "bearing", "chord")
    return laid != Counter((truss, girder, round(at), end, chord) for truss, girder, at, end, chord in found)


def _words(keys: list[str]) -> str:
    return ", ".join(key.removeprefix("loads.").replace("_", " ") for key in keys)


def _losses(step: Step, kept: Merged) -> Iterator[str]:
    if step.turns_back:
        yield _("%s was mirrored, and will face as it was laid out.") % step.mark
    if kept.replaced:
        text = _("%(mark)s loses what was set by hand: %(keys)s.")
        yield text % {"mark": step.mark, "keys": _words(kept.replaced)}
    if kept.to_check:
        text = _("%(mark)s changes shape and keeps its %(keys)s at the same x. Check that they still lie there.")
        yield text % {"mark": step.mark, "keys": _words(kept.to_check)}


def _dropped(block: Block, dropped: list[Truss], members: Mapping[int, Json]) -> Iterator[str]:
    for truss in dropped:
        if truss.latest_revision:
            yield _("%s leaves the set. It has been released, so it stays in the job, off the plan.") % truss.mark
            continue
        if edited_keys(members[truss.pk]["definition"], truss.definition):
            yield _("%s is removed, with what was set by hand.") % truss.mark
        joined = Hanging.objects.filter(Q(truss=truss) | Q(girder=truss)).exclude(pk__in=own_hangings(block))
        for names in sorted({str(each) for each in joined.select_related("truss", "girder")}):
            yield _("%(mark)s is removed, and with it the hanging of %(names)s.") % {"mark": truss.mark, "names": names}


def _released(proposal: Proposal) -> list[str]:
    """A girder changes with what it carries."""
    changed = {step.key for step in proposal.steps if step.changes or not step.truss}
    for girder in ("corner_girder", "hip_girder"):
        if any(each["girder"] == girder and each["carried"] in changed for each in proposal.laid["hangings"]):
            changed.add(girder)
    marks = [step.mark for step in proposal.steps if step.key in changed and step.truss and step.truss.latest_revision]
    text = _("Released trusses change, and will need a new release: %s. What was released stays on record.")
    return [text % ", ".join(marks)] if marks else []
