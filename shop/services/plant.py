import hashlib
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from ..models import Ability, Plant, Shift, Table, User
from .audit import Action, assign, record
from .setup_logo import as_png


@transaction.atomic
def furnish_plant() -> None:
    """A first table and shift, so that a run can be recorded before anyone has set the plant up."""
    if not Table.objects.exists():
        Table.objects.create(name=_("Table 1"))
    if not Shift.objects.exists():
        Shift.objects.create(name=_("Day"))


@transaction.atomic
def change_plant(actor: User, **settings: Any) -> Plant:
    actor.require(Ability.MANAGE_PLANT)
    plant = Plant.current()
    if changes := assign(plant, settings):
        plant.clean_fields()
        plant.save()
        record(actor, Action.PLANT_CHANGED, plant, changes=changes)
    return plant


def set_logo(actor: User, upload: bytes | None) -> Plant:
    """None removes it."""
    actor.require(Ability.MANAGE_PLANT)
    # Decoding is slow, so it is done before the database is locked.
    png = b"" if upload is None else as_png(upload)
    with transaction.atomic():
        plant = Plant.current()
        if changes := assign(plant, {"logo_digest": hashlib.sha256(png).hexdigest() if png else ""}):
            plant.logo = png
            plant.save()
            record(actor, Action.PLANT_CHANGED, plant, changes=changes)
    return plant


@transaction.atomic
def save_table_or_shift(actor: User, row: Table | Shift, **details: Any) -> None:
    """Adds a new one, or renames one or puts it in or out of use."""
    actor.require(Ability.MANAGE_PLANT)
    changes, new = assign(row, details), row.pk is None
    if not (changes or new):
        return
    row.clean_fields()
    others = type(row).objects.exclude(pk=row.pk)
    if others.filter(name__iexact=row.name).exists():
        raise ValidationError({"name": _("Another already has this name.")})
    if not row.is_active and not others.filter(is_active=True).exists():
        raise ValidationError({"is_active": _("Keep at least one in use.")})
    row.save()
    record(actor, Action.PLANT_ADDED if new else Action.PLANT_CHANGED, row, changes=changes)
