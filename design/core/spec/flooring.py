"""The flooring that a floor's vibration depends on."""

from typing import Annotated

from pydantic import StrictBool

from ..fields import Section, one_of, whole
from ..standards import ccmc

SUBFLOORS, STRONGBACK_SIZES = tuple(ccmc.SUBFLOORS), tuple(ccmc.STRONGBACK_DEPTHS)
MOST_STRONGBACKS = 2


class Flooring(Section):
    subfloor: Annotated[str, one_of(*SUBFLOORS)] = "15.5 plywood"
    glued: StrictBool = False
    strongbacks: Annotated[int, whole(0, MOST_STRONGBACKS)] | None = None
    strongback_size: Annotated[str, one_of(*STRONGBACK_SIZES)] = "2x6"
