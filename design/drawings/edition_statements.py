"""What the sheets say of the edition that the joints were checked to."""

from .canvas import Data
from .figures import range_of


def plate_factor_rows(result: Data) -> list[tuple[str, str]]:
    """Those that are not the lumber's."""
    on_wood, on_plates = result["basis"]["factors"], result["basis"].get("joint_standard", {})
    differing = (name for name in ("K_T", "K_F") if on_plates.get(name, on_wood[name]) != on_wood[name])
    return [(f"But on the plates {name}", range_of([on_plates[name]])) for name in differing]


def wood_when_plated(result: Data) -> str:
    given = result["input"]
    return f"{given['moisture']:g}%" if "moisture" in given else "green" if given["green_lumber"] else "dry"
