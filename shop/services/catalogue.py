"""Changes to the plant's stock lumber, composites and plate series. None of them touches a stored design."""

from collections.abc import Mapping, Sequence
from copy import copy
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from design.core import InputError, Problem
from design.core.errors import refusal
from design.core.fields import parsed
from design.core.spec import catalogue as engine

from ..models import Ability, Catalogue, PlateSeries, StockLumber, User
from ..models.catalogue import Entry, Json, listed_values, version_of
from .audit import Action, Changes, record

Row = TypeVar("Row", bound=Entry)


@transaction.atomic
def furnish_catalogue() -> None:
    """The samples, so that a new plant can design at once. The last series and the last stock cannot be removed."""
    sample = _plain(engine.SAMPLE_CATALOGUE)
    if not StockLumber.objects.exists():
        StockLumber.objects.bulk_create(StockLumber(definition=item) for item in sample["lumber"])
    if not PlateSeries.objects.exists():
        PlateSeries.objects.create(definition=sample["plates"][0], is_default=True)


@transaction.atomic
def save_entry(actor: User, row: Row, definition: Mapping[str, Any]) -> Row:
    """Adds or changes one entry. Raises InputError, with fields inside the definition, for values that are refused."""
    actor.require(Ability.MANAGE_PLANT)
    catalogue = _locked()
    if "confirmed" in definition:
        raise refusal("confirmed", _("is set only by confirming the series against its listing"))
    row = _again(row) if row.pk else row
    before, others = row.definition, [each for each in catalogue.rows if each != row]
    # Last in its list, so that a repeated name is reported here and not at the entry that had it first.
    document = Catalogue(others).document
    place = f"{row.section}[{len(document[row.section])}]"
    document[row.section].append(dict(definition))
    row.definition = _checked(document, place, row)[row.section][-1]
    if row.pk and row.definition == before:
        return row
    action = Action.CATALOGUE_CHANGED if row.pk else Action.CATALOGUE_ADDED
    row.save()
    record(actor, action, row, changes=_differences(before, row.definition))
    if isinstance(row, PlateSeries) and listed_values(row.definition) != listed_values(before):
        _withdraw(actor, row)
    return row


@transaction.atomic
def remove_entry(actor: User, row: Entry) -> None:
    actor.require(Ability.MANAGE_PLANT)
    catalogue, row = _locked(), _again(row)
    if isinstance(row, PlateSeries) and row.is_default:
        raise ValidationError(_("%s is the default series. Make another the default first.") % row)
    document = Catalogue([each for each in catalogue.rows if each != row]).document
    if not document["lumber"]:
        raise ValidationError(_("Keep at least one kind of lumber in stock."))
    _checked(document, None, row)
    record(actor, Action.CATALOGUE_REMOVED, row, changes=_differences(row.definition, {}))
    row.delete()


@transaction.atomic
def restock(actor: User, items: Sequence[Any], *, version: str) -> None:
    """Replaces all the stock lumber, if it is still as it was at `version`. Fields start with `lumber`."""
    actor.require(Ability.MANAGE_PLANT)
    catalogue = _locked()
    if version != version_of(catalogue.document["lumber"]):
        raise ValidationError(_("The stock was changed since you opened it. Save again to replace that."), "stale")
    wanted = _plain(parsed(engine.Catalogue, {**catalogue.document, "lumber": items}))["lumber"]
    stocked = {str(row): row for row in catalogue.rows if isinstance(row, StockLumber)}
    for item in wanted:
        row = stocked.pop(item["name"], StockLumber())
        if changes := _differences(row.definition, item):
            action, row.definition = Action.CATALOGUE_CHANGED if row.pk else Action.CATALOGUE_ADDED, item
            row.save()
            record(actor, action, row, changes=changes)
    for row in stocked.values():
        record(actor, Action.CATALOGUE_REMOVED, row, changes=_differences(row.definition, {}))
        row.delete()


@transaction.atomic
def confirm_series(actor: User, series: PlateSeries, *, version: str, same_as_sample: bool = False) -> PlateSeries:
    """The actor vouches that the values seen at `version` are those of the listing."""
    actor.require(Ability.MANAGE_PLANT)
    catalogue, series = _locked(), _again(series)
    if version != series.version:
        raise ValidationError(_("The values were changed since you opened them. Check them again."))
    if series.confirmed_at:
        return series
    if obstacle := obstacle_to_confirming(series):
        raise ValidationError(obstacle)
    if catalogue.values.series_named(str(series)).has_sample_values and not same_as_sample:
        text = _("Some strengths are the sample's. Enter the listing's own, or state that it gives the same.")
        raise ValidationError({"same_as_sample": text})
    series.confirmed_by, series.confirmed_at = actor, timezone.now()
    series.save()
    record(actor, Action.SERIES_CONFIRMED, series, changes=_differences({}, listed_values(series.definition)))
    return series


def obstacle_to_confirming(series: PlateSeries) -> str:
    try:
        parsed(engine.Series, {**series.definition, "confirmed": True})
    except InputError as error:
        if error.problems[0].field == "listing":
            return _("Give the series its listing number first.")
        return _("The sample series cannot be confirmed. Add your supplier's series, and make it the default.")
    return ""


@transaction.atomic
def withdraw_confirmation(actor: User, series: PlateSeries) -> PlateSeries:
    actor.require(Ability.MANAGE_PLANT)
    _locked()
    _withdraw(actor, series := _again(series))
    return series


@transaction.atomic
def make_default(actor: User, series: PlateSeries) -> PlateSeries:
    actor.require(Ability.MANAGE_PLANT)
    _locked()
    if not (series := _again(series)).is_default:
        PlateSeries.objects.update(is_default=False)
        series.is_default = True
        series.save()
        record(actor, Action.SERIES_MADE_DEFAULT, series)
    return series


def _withdraw(actor: User, series: PlateSeries) -> None:
    if series.confirmed_at:
        series.confirmed_by = series.confirmed_at = None
        series.save()
        record(actor, Action.SERIES_UNCONFIRMED, series)


def _locked() -> Catalogue:
    """Entries refer to each other, so one change is made at a time. There is always a series to lock."""
    list(PlateSeries.objects.select_for_update())
    return Catalogue.current()


def _again(row: Row) -> Row:
    row = copy(row)
    try:
        row.refresh_from_db()
    except row.DoesNotExist:
        raise ValidationError(_("%s has been removed.") % row) from None
    return row


def _checked(document: Json, place: str | None, row: Entry) -> dict[str, list[Json]]:
    """The whole catalogue in plain numbers, after a change to the entry at `place` or the removal of `row`."""
    try:
        return _plain(parsed(engine.Catalogue, document))
    except InputError as error:
        own = [each for each in error.problems if place and each.field.startswith(place)]
        if own and place:
            raise InputError(*(Problem(each.field[len(place) + 1 :], each.text) for each in own)) from None
        section, _bracket, rest = error.problems[0].field.partition("[")
        if not rest:
            raise ValidationError(_("The catalogue is full: this list %s.") % error.problems[0].text) from None
        user = document[section][int(rest.partition("]")[0])]["name"]
        text = _("%(user)s in the catalogue depends on %(entry)s as it is. Change or remove that first.")
        raise ValidationError(text % {"user": user, "entry": row}) from None


def _plain(catalogue: engine.Catalogue) -> dict[str, list[Json]]:
    document = catalogue.to_dict()
    for series in document["plates"]:
        del series["confirmed"]
    return document


def _differences(before: Json, after: Json) -> Changes:
    return {key: [before.get(key), after.get(key)] for key in before | after if before.get(key) != after.get(key)}
