"""The editions of the joint rules, by their key in a truss file."""

from collections.abc import Mapping
from typing import Any

from .edition import Edition
from .tpic1996.edition import TPIC_1996, TPIC_1996_NO_ERRATA
from .tpic2019.edition import TPIC_2019

EDITIONS = {each.key: each for each in (TPIC_2019, TPIC_1996, TPIC_1996_NO_ERRATA)}


def edition_of(result: Mapping[str, Any]) -> Edition:
    return EDITIONS[result["input"].get("joint_standard", TPIC_2019.key)]


def moisture_allowed(result: Mapping[str, Any]) -> float | None:
    """The most, in percent, that the lumber may hold when it is plated; None if the design took it to be green."""
    given, limit = result["input"], edition_of(result).dry_limit
    if given["green_lumber"]:
        return None
    # Past 1996's limit the plates allow for any moisture, but the members still take the lumber to be dry.
    return TPIC_2019.dry_limit if given.get("moisture", 0) > limit else limit
