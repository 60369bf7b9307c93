"""What was set in the drawing editor, which the truss form keeps unless it is told to drop it."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from design.core import InputError

from .document import value_at
from .values import Pick

EDITOR_KEYS = ("pins", "kept")
UNFIT, ALL = "unfit", "all"
_PIN = re.compile(r"pins\.(lumber|plates)\[(\d+)\]")


def pins_field(definition: Mapping[str, Any]) -> Pick | None:
    if not any(definition.get(key) for key in EDITOR_KEYS):
        return None
    pieces, plates = (len(value_at(definition, f"pins.{kind}") or ()) for kind in ("lumber", "plates"))
    held = [
        *[ngettext("%d piece", "%d pieces", pieces) % pieces] * bool(pieces),
        *[ngettext("%d plate", "%d plates", plates) % plates] * bool(plates),
    ]
    options = {None: _("Keep them"), UNFIT: _("Drop those that do not fit"), ALL: _("Drop them all")}
    return Pick(_("Set in the editor (%s)") % (", ".join(held) or _("its lumber and plies")), options)


def drop_unfit_pins(document: dict[str, Any], attempt: Callable[[], object]) -> int:
    """Takes out each pin that `attempt` refuses, and returns how many. Any other refusal is left for later."""
    dropped = 0
    while True:
        try:
            attempt()
            return dropped
        except InputError as error:
            if not (match := _PIN.match(error.problems[0].field)):
                return dropped
            del document["pins"][match[1]][int(match[2])]
            dropped += 1
            if not any(document["pins"].values()):
                del document["pins"]
