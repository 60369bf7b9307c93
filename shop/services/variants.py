"""Duplicating and mirroring a truss, and going back to an earlier version of it."""

import re
from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Case, F, Value, When
from django.db.models.functions import Round
from django.utils.translation import gettext as _

from design.mirror import mirrored
from design.reactions import Json

from ..models import Truss, User
from ..models.hangings import End, Hanging
from ..models.history import Cause
from .editing import Edit, editing


def duplicate_truss(
    actor: User,
    truss: Truss,
    *,
    mark: str | None = None,
    quantity: int | None = None,
    mirror: bool = False,
    definition: Mapping[str, Any] | None = None,
    is_girder: bool | None = None,
    drawn_on: int | None = None,
) -> Truss:
    """A girder's copy carries what the girder does. No copy hangs anywhere, or it would load its girder twice.

    `drawn_on` is the version that `definition` started from, which may have faced the other way.
    """
    with editing(actor, truss.job) as edit:
        truss = edit.current(truss)
        carried, span = list(truss.carried.all()), _span(edit, truss)
        if definition is None:
            definition = _mirrored(edit, truss) if mirror else truss.definition
        mirror = mirror or turn_since(truss, drawn_on) is not None
        copy = edit.add(
            mark=next(_free_marks(edit, truss)) if mark is None else mark,
            definition=definition,
            quantity=truss.quantity if quantity is None else quantity,
            is_girder=(truss.is_girder if is_girder is None else is_girder) or bool(carried),
        )
        Hanging.objects.bulk_create(
            each.again(each.truss_id, copy.pk, round(span - each.at, 1) if mirror else each.at) for each in carried
        )
        return copy


def mirror_truss(actor: User, truss: Truss, *, version: int | None = None) -> Truss:
    """End for end, with what it carries. It still hangs by the same end, which is now on the other side."""
    with editing(actor, truss.job) as edit:
        truss = edit.current(truss)
        span = _span(edit, truss)
        about = span if truss.mirrored_about is None else None
        edit.change(
            truss, version=version, cause=Cause.MIRRORED, definition=_mirrored(edit, truss), mirrored_about=about
        )
        turn_hangings(truss, span)
        return truss


def restore_truss(actor: User, truss: Truss, to: int, *, version: int | None = None) -> Truss:
    """A new version, the same as version `to`. It takes the job's loads and what it carries as they are today."""
    with editing(actor, truss.job) as edit:
        truss = edit.current(truss)
        if not (earlier := truss.snapshots.filter(version=to).first()):
            raise ValidationError({"to": _("%(mark)s has no version %(to)s.") % {"mark": truss.mark, "to": to}})
        fields = {field: getattr(earlier, field) for field in ("mark", "quantity", "definition")}
        return _facing_as_at(edit, truss, to, version=version, cause=Cause.RESTORED, **fields)


def save_over(actor: User, truss: Truss, drawn_on: int | None, *, version: int | None, **details: Any) -> Truss:
    """Replaces what others have saved since version `drawn_on`, and so undoes their mirroring of its hangings too."""
    with editing(actor, truss.job) as edit:
        return _facing_as_at(edit, edit.current(truss), drawn_on, version=version, **details)


def turn_since(truss: Truss, version: int | None) -> float | None:
    """The span about which it has been mirrored since that version; None if it faces the same way."""
    then = truss.snapshots.filter(version=version).values_list("mirrored_about", flat=True)[:1] if version else ()
    turns = [about for about in (truss.mirrored_about, *then) if about is not None] if then else []
    return turns[0] if len(turns) == 1 else None


def _facing_as_at(edit: Edit, truss: Truss, earlier: int | None, **changes: Any) -> Truss:
    if (span := turn_since(truss, earlier)) is None:
        return edit.change(truss, **changes)
    edit.change(truss, mirrored_about=span if truss.mirrored_about is None else None, **changes)
    turn_hangings(truss, span)
    return truss


def _span(edit: Edit, truss: Truss) -> float:
    return round(edit.sketch_of(truss)["outline"]["span"], 1)


def _mirrored(edit: Edit, truss: Truss) -> Json:
    result = truss.design.result if truss.definition.get("us_rules") else None  # a sketch has no joints
    return mirrored(truss.definition, result or edit.sketch_of(truss), edit.job.loads)


def turn_hangings(truss: Truss, span: float) -> None:
    truss.carried.update(at=Round(span - F("at"), 1))
    truss.hangings.update(bearing=Case(When(bearing=End.LEFT, then=Value(End.RIGHT)), default=Value(End.LEFT)))


def _free_marks(edit: Edit, truss: Truss) -> Iterator[str]:
    """T07 is followed by T08, and GABLE by GABLE-2."""
    taken = {mark.lower() for mark in edit.job.trusses.values_list("mark", flat=True)}
    match = re.fullmatch(r"(.{0,23}?)([0-9]{1,6})", truss.mark)
    prefix, digits = match.groups() if match else (f"{truss.mark[:23]}-", "1")
    marks = (f"{prefix}{number:0{len(digits)}}" for number in count(int(digits) + 1))
    return (mark for mark in marks if mark.lower() not in taken)
