"""The changes that pages and the API make to trusses. `editing` joins any of them in one transaction."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from design.core import InputError

from ..models import Job, Truss, User
from ..models.hangings import Hanging
from .conflicts import EditConflictError
from .editing import editing, naming
from .releases import trusses_of

__all__ = [
    "EditConflictError",
    "add_truss",
    "change_truss",
    "editing",
    "follow_job_loads",
    "hang",
    "redesign_job",
    "remove_truss",
    "unhang",
]


def add_truss(
    actor: User, job: Job, *, mark: str, definition: Mapping[str, Any], quantity: int = 1, is_girder: bool = False
) -> Truss:
    """Saves the truss and queues its design. Raises InputError for a definition that the engine refuses."""
    with editing(actor, job) as edit:
        return edit.add(mark=mark, definition=definition, quantity=quantity, is_girder=is_girder)


def change_truss(actor: User, truss: Truss, *, version: int | None = None, **details: Any) -> Truss:
    """Raises EditConflictError if the truss is no longer at `version`. With no details, designs it again if need be."""
    with editing(actor, truss.job) as edit:
        return edit.change(truss, version=version, **details)


def remove_truss(actor: User, truss: Truss, *, version: int | None = None) -> None:
    with editing(actor, truss.job) as edit:
        edit.remove(truss, version=version)


def hang(
    actor: User, truss: Truss, girder: Truss, at: float | Sequence[float], bearing: str = "right", chord: str = ""
) -> list[Hanging]:
    with editing(actor, girder.job) as edit:
        return edit.hang(truss, girder, at, bearing, chord)


def unhang(actor: User, job: Job, hangings: Iterable[Hanging]) -> None:
    with editing(actor, job) as edit:
        edit.unhang(hangings)


def follow_job_loads(actor: User, job: Job, before: Mapping[str, Any]) -> None:
    """A step of saving a job's new loads: sends every truss that inherits them back to be designed."""
    with editing(actor, job) as edit:
        for truss in edit.job.trusses.with_designs():
            with naming(truss):
                edit.follow_job_loads(truss, before)


def redesign_job(actor: User, job: Job) -> tuple[list[Truss], dict[Truss, InputError]]:
    """Brings the unreleased trusses up to today's catalogue. Returns those queued, and those that it cannot supply."""
    queued, refused = [], {}
    with editing(actor, job) as edit:
        for truss in trusses_of(edit.job):
            if not truss.current_revision and truss.is_outdated_by(edit.catalogue):
                try:
                    queued.append(edit.change(truss))
                except InputError as error:
                    refused[truss] = error
    return queued, refused
