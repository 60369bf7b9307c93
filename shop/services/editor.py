"""Checking a truss while it is drawn."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from design.editing.checking import check_truss
from design.models import Design
from design.services import request_design

from ..models import Ability, Truss, User


def check_definition(actor: User, truss: Truss, definition: Mapping[str, Any], plates: bool = True) -> dict[str, Any]:
    """As this truss, under its job's loads and whatever hangs on it. Raises InputError."""
    actor.require(Ability.DESIGN)
    checked = check_truss(truss.truss_file_of(definition), plates=plates)
    if truss.awaits_loads:
        text = _("The loads of the trusses that it carries are not known yet, so these checks leave them out.")
        checked["status"] = "incomplete"
        checked["messages"].insert(0, {"level": "warning", "clause": "", "text": text})
    checked["scene"]["hung"] = truss.carried_loads
    return checked


def choose_again(actor: User, truss: Truss, definition: Mapping[str, Any]) -> Design:
    """Queues the whole search for what the definition leaves open."""
    actor.require(Ability.DESIGN)
    return request_design(truss.truss_file_of(definition))
