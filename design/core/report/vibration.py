"""What a floor must have to pass its vibration check, in the result format."""

from ..members.vibration import Vibration
from .plain import Json


def vibration_entry(vibration: Vibration) -> Json:
    flooring = vibration.flooring
    return {
        "method": flooring.method_name,
        "subfloor": flooring.subfloor if vibration.shared else None,
        "glued": flooring.glued,
        "topping": flooring.topping or 0.0,
        "ceiling": vibration.ceiling,
        "ceiling_board": vibration.board,
        "strongbacks": vibration.strongbacks,
        "strongback_size": flooring.strongback_size,
    }
