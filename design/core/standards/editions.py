"""The editions of the joint rules, by their key in a truss file."""

from collections.abc import Mapping
from typing import Any

from .edition import Edition
from .tpic1996.edition import TPIC_1996, TPIC_1996_NO_ERRATA
from .tpic2019.edition import TPIC_2019

EDITIONS = {each.key: each for each in (TPIC_2019, TPIC_1996, TPIC_1996_NO_ERRATA)}


def edition_of(result: Mapping[str, Any]) -> Edition:
    return EDITIONS[result["input"].get("joint_standard", TPIC_2019.key)]
