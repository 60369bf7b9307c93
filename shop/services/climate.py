"""Changes to the table of towns. A job holds its own copy of the values, so none of these reaches one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from design.core.errors import quoted, refusal

from ..models import Ability, AuditEntry, User
from ..models.climate import RANGES, Town, folded
from .audit import Action, Changes, assign, record


@transaction.atomic
def save_town(actor: User, town: Town, **details: Any) -> Town:
    """Adds a new one, or changes one."""
    actor.require(Ability.MANAGE_PLANT)
    changes, new = assign(town, details), town.pk is None
    if changes or new:
        check_town(town)
        if Town.objects.filter(key=town.key, province=town.province).exclude(pk=town.pk).exists():
            raise ValidationError({"name": _("The table already has this town.")})
        town.save()
        record(actor, Action.TOWN_ADDED if new else Action.TOWN_CHANGED, town, changes=changes)
    return town


@transaction.atomic
def remove_town(actor: User, town: Town) -> None:
    actor.require(Ability.MANAGE_PLANT)
    record(actor, Action.TOWN_REMOVED, town, changes={name: [getattr(town, name), None] for name in RANGES})
    town.delete()


def check_town(town: Town) -> None:
    town.full_clean(exclude=["key"], validate_unique=False, validate_constraints=False)


@dataclass(frozen=True)
class Step:
    """What importing one row does."""

    town: Town
    new: bool
    changes: Changes


def plan_import(rows: Iterable[Mapping[str, Any]]) -> list[Step]:
    """A row updates the town of its name and province, which keeps its spelling. Nothing is saved."""
    towns = {(town.key, town.province): town for town in Town.objects.all()}
    steps = []
    for row in rows:
        if town := towns.get((folded(row["name"]), row["province"])):
            values = {name: row[name] for name in RANGES if row.get(name) is not None}
            steps.append(Step(town, False, assign(town, values)))
        else:
            steps.append(Step(Town(**row), True, {}))
        check_town(steps[-1].town)
    return steps


@transaction.atomic
def import_towns(actor: User, rows: Iterable[Mapping[str, Any]], *, source: str) -> list[Step]:
    """All or nothing. Towns that the rows leave out stay as they are."""
    actor.require(Ability.MANAGE_PLANT)
    steps = plan_import(rows)
    added, changed = [step.town for step in steps if step.new], [step for step in steps if step.changes]
    Town.objects.bulk_create(added)
    Town.objects.bulk_update([step.town for step in changed], list(RANGES), batch_size=200)
    if added or changed:
        changes = {f"{step.town}: {name}": values for step in changed for name, values in step.changes.items()}
        changes |= {str(town): [None, [getattr(town, name) for name in RANGES]] for town in added}
        AuditEntry.objects.create(actor=actor, action=Action.CLIMATE_IMPORTED, subject=source[:100], changes=changes)
    return steps


def with_climate(loads: Any) -> Any:
    """Loads that name a town and leave out its snow, rain or wind take those from the table."""
    if not isinstance(loads, Mapping) or not isinstance(location := loads.get("location"), str):
        return loads
    wind, towns = loads.get("wind") or {}, Town.objects.named(location)
    missing = [key for key in ("ground_snow", "rain") if loads.get(key) is None]
    if not isinstance(wind, Mapping) or loads.get("snow") is not None:
        return loads
    if len(towns) != 1:
        if missing and loads.get("authority_snow") is None:
            raise refusal("loads.location", why_no_town(location))
        return loads
    filled = {**loads, **{key: getattr(towns[0], key) for key in missing}}
    if wind.get("q50") is None and towns[0].q50 is not None and (missing or loads.get("building")):
        filled["wind"] = {**wind, "q50": towns[0].q50}
    return {**filled, "location": str(towns[0])} if filled != loads else loads


def why_no_town(text: str) -> str:
    if towns := Town.objects.named(text):
        return _("could be %s; say which") % _(" or ").join(map(str, towns[:6]))
    words = {"text": quoted(text), "near": next(iter(Town.objects.search(text)), None)}
    if words["near"]:
        return _("%(text)s is not in the plant's table; did you mean %(near)s? Otherwise give its loads") % words
    return _("%(text)s is not in the plant's table, so give its loads") % words
