"""One change to many trusses: all of them, or none."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from design.core.fields import parsed
from design.core.preview import preview_truss
from design.core.spec import Bearing, Spec
from design.core.spec.shape import ROUNDING
from design.core.units import parse_length

from ..models import Ability, Catalogue, Job, Truss, User
from .editing import editing, naming

USUAL_SPACING = Spec.model_fields["spacing"].default
_OWN_WIDTHS = ("tributary", "tributary_zones")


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
        kept = {key: value for key, value in truss.definition.items() if key not in drop}
        if "loads" in drop and (placed := _placed_loads(truss.definition.get("loads") or {})):
            kept["loads"] = placed
        definition = _patched(kept, patch or {})
        _require_its_load_to_follow(truss, definition)
        return _with_its_end_bearing(truss, definition)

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


def _placed_loads(loads: Mapping[str, Any]) -> dict[str, Any]:
    """These come of where the truss stands and the way it faces, which its job cannot say."""
    pressures = (loads.get("wind") or {}).get("pressures")
    placed = {key: loads[key] for key in ("drifts", "exposed_ends", "from_end") if key in loads}
    return placed | ({"wind": {"pressures": pressures}} if pressures else {})


def _require_its_load_to_follow(truss: Truss, definition: Mapping[str, Any]) -> None:
    """A tributary width overrides the spacing, so the truss would stand further apart and take no more load."""
    try:
        wider = parse_length(definition.get("spacing") or USUAL_SPACING) > truss.design.input["spacing"] + 1
    except (TypeError, ValueError):
        return  # the engine names a bad one
    if wider and any(definition.get(key) and definition[key] == truss.definition.get(key) for key in _OWN_WIDTHS):
        text = _("%s has its own tributary width, which would not follow a wider spacing. Edit it, or its block.")
        raise ValidationError(text % truss.mark)


def _with_its_end_bearing(truss: Truss, definition: dict[str, Any]) -> dict[str, Any]:
    """Left where it was, a listed bearing at the right end would turn a longer truss into a cantilever unseen."""
    listed, geometry = truss.definition.get("bearings"), truss.design.geometry
    if not (listed and geometry and definition.get("bearings") == listed):
        return definition
    try:
        before, after = (parse_length(each["shape"]["span"]) for each in (truss.definition, definition))
    except (KeyError, TypeError, ValueError):
        return definition  # a custom outline has no span, and the engine names a bad one

    def moved(typed: Mapping[str, Any]) -> Mapping[str, Any]:
        bearing = parsed(Bearing, typed)
        if after == before or bearing.end < geometry["outline"]["span"] - ROUNDING:
            return typed
        key, value = ("width", bearing.width) if bearing.continuous else ("from", bearing.start)
        return {**typed, key: round(value + after - before, 2)}

    return definition | {"bearings": [moved(each) for each in listed]}


def _overhang(stored: Any, wanted: Any) -> Any:
    """One length goes only to the end that overhangs, since the other meets a girder or a wall."""
    if not isinstance(stored, list) or wanted is None or isinstance(wanted, list):
        return wanted
    has = [bool(end and parse_length(end)) for end in stored]
    return [wanted if each else 0 for each in has] if has.count(True) == 1 else wanted
