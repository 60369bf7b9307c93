"""One change to many trusses: all of them, or none."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from django.core.exceptions import ValidationError

from design.core.preview import preview_truss
from design.core.units import parse_length

from ..models import Ability, Catalogue, Job, Truss, User
from .editing import editing, naming


def change_trusses(
    actor: User,
    job: Job,
    trusses: Iterable[Truss],
    *,
    patch: Mapping[str, Any] | None = None,
    drop: Collection[str] = (),
    **details: Any,
) -> list[Truss]:
    """`patch` is laid over each definition as it now is, and None in it takes a key out (RFC 7396).

    The keys in `drop` are taken out first. With nothing to change, each is designed again if need be.
    """
    actor.require(Ability.DESIGN)
    trusses = list(trusses)

    def redefined(truss: Truss) -> dict[str, Any]:
        return _patched({key: value for key, value in truss.definition.items() if key not in drop}, patch or {})

    # Framing is most of the work, so it is done before other people's saves are held up.
    catalogue, sketches = Catalogue.current(), {}
    for truss in trusses if patch or drop else ():
        with naming(truss):
            sketches[truss.pk, truss.version] = preview_truss(job.truss_file(redefined(truss), truss.mark, catalogue))
    with editing(actor, job) as edit:
        changed = [edit.current(truss) for truss in trusses]
        for truss in changed:
            sketch = sketches.get((truss.pk, truss.version))
            wanted = {"definition": redefined(truss), **details}
            differs = any(getattr(truss, field) != value for field, value in wanted.items())
            if differs or not (patch or drop or details):
                with naming(truss):
                    edit.change(truss, sketch=sketch, **wanted)
    return changed


def remove_trusses(actor: User, job: Job, trusses: Iterable[Truss]) -> None:
    """The refusal names every one that must stay."""
    with editing(actor, job) as edit:
        refusals = []
        for truss in trusses:
            try:
                edit.remove(truss)
            except ValidationError as refusal:
                refusals.append(refusal)
        if refusals:
            raise ValidationError(refusals)


def _patched(stored: Any, patch: Mapping[str, Any]) -> dict[str, Any]:
    patched = dict(stored) if isinstance(stored, Mapping) else {}
    for key, value in patch.items():
        if isinstance(value, Mapping):
            value = _patched(patched.get(key), value) or None
        elif key == "overhang":
            value = _overhang(patched.get(key), value)
        if value is None:
            patched.pop(key, None)
        else:
            patched[key] = value
    return patched


def _overhang(stored: Any, wanted: Any) -> Any:
    """One length goes only to the end that overhangs, since the other meets a girder or a wall."""
    if not isinstance(stored, list) or wanted is None or isinstance(wanted, list):
        return wanted
    has = [bool(end and parse_length(end)) for end in stored]
    return [wanted if each else 0 for each in has] if has.count(True) == 1 else wanted
