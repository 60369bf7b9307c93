"""What a floor must have to pass its vibration check, in the result format."""

from ..members.vibration import Vibration
from ..standards import ccmc
from .plain import Json


def vibration_entry(vibration: Vibration) -> Json:
    flooring = vibration.flooring
    return {
        "method": ccmc.METHOD,
        "subfloor": flooring.subfloor if vibration.shared else None,
        "glued": flooring.glued,
        "ceiling": vibration.ceiling,
        "strongbacks": vibration.strongbacks,
        "strongback_size": flooring.strongback_size,
    }
