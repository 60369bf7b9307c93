"""The plates that an existing truss has."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from design.downloads import UnavailableError, result_of
from design.editions.entry import with_plates

from ..models import Ability, Truss, User
from .conflicts import require_version
from .trusses import change_truss


def finished_result(truss: Truss) -> dict[str, Any]:
    if truss.awaits_loads:
        raise UnavailableError(_("The loads of the trusses that it carries are not known yet."))
    return result_of(truss.design)


def result_to_plate(truss: Truss) -> dict[str, Any]:
    if "as_drawn" not in (result := finished_result(truss)):
        raise UnavailableError(_("This design is from an earlier version. Design it again before entering plates."))
    return result


def enter_plates(actor: User, truss: Truss, plates: Sequence[Mapping[str, Any]], version: int | None = None) -> Truss:
    """Joints are named as in the current design. Raises InputError, UnavailableError or EditConflictError."""
    actor.require(Ability.DESIGN)
    require_version(truss, version)
    definition = with_plates(truss.definition, truss.truss_file, result_to_plate(truss), plates)
    return change_truss(actor, truss, version=truss.version, definition=definition)
