"""Adding, changing and removing a block, and with it its set of trusses."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from typing import Any

from django.core.exceptions import ValidationError
from django.dispatch import receiver
from django.utils.translation import gettext as _

from design.core import InputError
from design.models import State

from ..models import Job, Truss, User
from ..models.layout import Block, BlockPart
from .audit import Action, assign, record
from .copies import job_copied
from .editing import Edit, editing
from .layout_changes import Proposal, Step, own_hangings, propose
from .variants import turn_hangings

MOST_BLOCKS = 20


class LossesError(ValidationError):
    """The change would undo or outdate someone's work. Each message says what."""


class BlockConflictError(ValidationError):
    pass


def add_block(actor: User, job: Job, *, definition: Mapping[str, Any], name: str = "") -> Block:
    """Lays out the set and queues its designs. Raises InputError for a block that cannot be laid out."""
    with editing(actor, job, audited=False) as edit:
        if edit.job.blocks.count() >= MOST_BLOCKS:
            raise ValidationError(_("A job holds at most %d blocks.") % MOST_BLOCKS)
        block = Block(job=edit.job, definition=definition)
        proposal = propose(block, definition)
        block.name = name or next_name(edit.job, proposal.laid["kind"])
        _apply(edit, block, proposal)
        record(actor, Action.BLOCK_ADDED, block, job=edit.job, changes={"definition": [None, definition]})
    return block


def change_block(
    actor: User,
    block: Block,
    *,
    replace: bool | Collection[str] = False,
    discard_edits: bool = False,
    version: int | None = None,
    **details: Any,
) -> Block:
    """Lays the set out again. Raises LossesError unless `replace` is True, or holds each loss that was agreed to."""
    with editing(actor, block.job) as edit:
        block = _current(edit, block)
        if version not in (None, block.version):
            raise BlockConflictError(_("Someone else has changed this block since you opened it."))
        changes = assign(block, {key: value for key, value in details.items() if key != "name" or value})
        proposal = propose(block, block.definition, discard_edits=discard_edits)
        if replace is not True and set(proposal.losses) - set(replace or ()):
            raise LossesError(proposal.losses)
        block.version += 1
        _apply(edit, block, proposal)
        record(actor, Action.BLOCK_CHANGED, block, job=edit.job, changes=changes)
    return block


def remove_block(actor: User, block: Block) -> None:
    """Its trusses go too, so it stays if any has been released."""
    with editing(actor, block.job, audited=False) as edit:
        block = _current(edit, block)
        trusses = block.trusses_by_key().values()
        if released := [truss.mark for truss in trusses if truss.latest_revision]:
            raise ValidationError(_("The block stays, since these have been released: %s.") % ", ".join(released))
        record(actor, Action.BLOCK_REMOVED, block, job=edit.job, changes={"definition": [block.definition, None]})
        for truss in trusses:
            edit.remove(truss)
        block.delete()
        edit.job.save(update_fields=["updated_at"])


def next_name(job: Job, kind: str) -> str:
    word, taken = _("Floor") if kind == "floor" else _("Roof"), set(job.blocks.values_list("name", flat=True))
    return next(name for number in count(1) if (name := word if number == 1 else f"{word} {number}") not in taken)


@receiver(job_copied)
def _copy_blocks(original: Job, copy: Job, trusses: Mapping[int, Truss], **_rest: Any) -> None:
    for block in original.blocks.prefetch_related("parts"):
        twin = Block.objects.create(job=copy, name=block.name, definition=block.definition, laid=block.laid)
        parts = (BlockPart(block=twin, key=part.key, truss=trusses[part.truss_id]) for part in block.parts.all())
        BlockPart.objects.bulk_create(parts)


def _current(edit: Edit, block: Block) -> Block:
    if not (found := edit.job.blocks.filter(pk=block.pk).first()):
        raise ValidationError(_("The block has been removed."))
    return found


def _apply(edit: Edit, block: Block, proposal: Proposal) -> None:
    block.laid = proposal.laid
    block.clean_fields(exclude=["job", "definition", "laid"])
    block.save()
    for truss in (step.truss for step in proposal.steps if step.turns_back):
        assert truss and truss.mirrored_about is not None
        turn_hangings(truss, truss.mirrored_about)
    if proposal.rehang:
        # A released girder that leaves the set keeps what it was designed to carry.
        edit.unhang(own_hangings(block).exclude(girder__in=proposal.dropped))
    for truss in proposal.dropped:
        block.parts.filter(truss=truss).delete()
        if not truss.latest_revision:
            edit.remove(truss)
    trusses = {step.key: _truss_for(edit, block, step) for step in proposal.steps}
    places: dict[tuple[str, str], list[float]] = {}
    for each in proposal.laid["hangings"] if proposal.rehang else ():
        places.setdefault((each["carried"], each["girder"]), []).append(each["at"])
    for (carried, girder), at in places.items():
        edit.hang(trusses[carried], trusses[girder], at)
    edit.job.save(update_fields=["updated_at"])


def _truss_for(edit: Edit, block: Block, step: Step) -> Truss:
    details: dict[str, Any] = {"definition": step.definition, "quantity": step.quantity}
    with _naming(step):
        if step.truss:
            details |= {"mirrored_about": None} if step.turns_back else {}
            again = step.changes or step.turns_back or step.truss.design.state == State.ERROR
            return edit.change(step.truss, **details) if again else step.truss
        truss = edit.add(mark=step.mark, is_girder=step.role.endswith("girder"), **details)
    BlockPart.objects.create(block=block, key=step.key, truss=truss)
    return truss


@contextmanager
def _naming(step: Step) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        text = _("%(mark)s cannot be made: %(cause)s.") % {"mark": step.mark, "cause": error}
        hint = _("If it was edited by hand, edit it again or discard the hand edits.") if step.truss else ""
        raise ValidationError(f"{text} {hint}".strip()) from None
