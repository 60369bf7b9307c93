"""What the tablet, the pages and the reports call a joint and its parts."""

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from .rules.blocks import blocks_at
from .rules.readings import Joint, Json

_KINDS = {
    "heel": _("Heel"),
    "pitch_break": _("Pitch break"),
    "splice": _("Splice"),
    "web": _("Web joint"),
    "corner": _("Corner"),
    "lap": _("Lap"),
    "tie": _("Tie plate"),
    "stud": _("Stud plate"),
    "shear": _("Shear plate"),
}
SITE_CHECKS = {"bow": _("Bow"), "plumb": _("Plumb"), "position": _("Position"), "bearing_gap": _("Bearing gap")}


def joint_name(result: Json, entry: Json) -> str:
    if entry["kind"] == "splice" and entry["moment"]:
        return str(_("Moment splice"))
    if entry["kind"] == "splice" and blocks_at(result, entry):
        return str(_("Blocked splice"))
    return str(_KINDS[entry["kind"]])


def block_facts(result: Json, entry: Json, reading: Joint) -> list[tuple[str, str]]:
    """Each wedge, slider or block at the joint, and what was read of it."""
    found = _("missing") if reading.missing_block else _("in place")
    state = found if "missing_block" in reading.model_fields_set else _("not read")
    return [(capfirst(block), str(state)) for block in blocks_at(result, entry).values()]
