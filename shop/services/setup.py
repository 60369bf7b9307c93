"""How far the set-up guide has got. It only leads: nothing waits for it."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils.translation import gettext_lazy as _

from ..models import Ability, Job, Plant, Shift, Table, User
from .plant import change_plant, save_table_or_shift


class Step(models.TextChoices):
    DETAILS = "details", _("Plant details")
    UNITS = "units", _("Units")
    TABLES = "tables", _("Tables and shifts")
    STOCK = "stock", _("Stock")
    PEOPLE = "people", _("People")


class Progress(models.TextChoices):
    TO_DO = "to_do", _("To do")
    SKIPPED = "skipped", _("Skipped")
    DONE = "done", _("Done")


def begin_setup() -> None:
    """For a plant's very first start, before there is anyone to act."""
    Plant.objects.update_or_create(pk=1, defaults={"setting_up": True})


def progress_of(plant: Plant) -> dict[Step, Progress]:
    return {step: Progress(plant.setup_steps.get(step, Progress.TO_DO)) for step in Step}


def next_step(plant: Plant) -> Step:
    """The first that has not been seen, or else the first that was skipped."""
    progress = progress_of(plant)
    return min(Step, key=lambda step: list(Progress).index(progress[step]))


def leads_to_setup(user: User) -> bool:
    """Once there is a job, the board is the manager's home, and only offers the guide."""
    plant = Plant.current()
    unseen = Progress.TO_DO in progress_of(plant).values()
    return user.can_manage_plant and plant.setting_up and unseen and not Job.objects.exists()


@transaction.atomic
def settle_step(actor: User, step: str, progress: str) -> Plant:
    """Skipping does not undo a step that was done. The guide ends when all are done."""
    actor.require(Ability.MANAGE_PLANT)
    plant = Plant.current()
    if progress == Progress.SKIPPED and plant.setup_steps.get(step) == Progress.DONE:
        return plant
    steps = {**plant.setup_steps, Step(step).value: Progress(progress).value}
    unfinished = any(steps.get(each) != Progress.DONE for each in Step)
    return change_plant(actor, setup_steps=steps, setting_up=plant.setting_up and unfinished)


@transaction.atomic
def save_tables_and_shifts(actor: User, rows: Mapping[str, tuple[Table | Shift, Mapping[str, Any]]]) -> None:
    """All or none. A refused field is named `key-field`."""
    errors: dict[str, Any] = {}
    for key, (row, details) in rows.items():
        try:
            save_table_or_shift(actor, row, **details)
        except ValidationError as error:
            errors |= {f"{key}-{name}": causes for name, causes in error.message_dict.items()}
    if errors:
        raise ValidationError(errors)
