"""What one end of a designed truss puts on the girder that it hangs from."""

from collections.abc import Mapping, Sequence
from typing import Any

Json = dict[str, Any]
# An open end's two chords stop within this of each other, however they are cut.
SAME_END = 300.0


def bearings_at(bearings: Sequence[Json], end: str) -> list[Json]:
    """The outermost bearing, and with it the other chord's at an open end. The bottom chord's comes first."""
    outward = -1 if end == "left" else 1

    def reach(bearing: Json) -> float:
        return outward * (bearing["from"] + bearing["width"] / 2)

    outermost, *inner = sorted(bearings, key=reach, reverse=True)
    beside = [each for each in inner if each["chord"] != outermost["chord"]][:1]
    found = [outermost, *(each for each in beside if reach(outermost) - reach(each) <= SAME_END)]
    return sorted(found, key=lambda bearing: bearing["chord"])


def point_loads_at(bearings: Sequence[Json], *, end: str, at: float, chord: str, label: str) -> list[Json]:
    return [
        {"label": label, "chord": chord or bearing["chord"], "at": at, **_forces(bearing)}
        for bearing in bearings_at(bearings, end)
    ]


def _forces(bearing: Json) -> Json:
    """To 0.1 N, so that the solver's last digits never send a girder back to be designed."""
    specified = dict(bearing.get("specified") or _from_ranges(bearing["unfactored"]))
    least = {kind: round(force, 1) + 0.0 for kind, force in (specified.pop("least", None) or {}).items()}
    forces: Json = {kind: round(force, 1) for kind, force in specified.items() if round(force, 1)}
    return forces | ({"least": least} if least else {})


def _from_ranges(unfactored: Mapping[str, Sequence[float]]) -> Json:
    """For a stored result that has only the least and greatest reaction of each kind of load."""
    dead, snow, live = (unfactored.get(kind, (0.0, 0.0)) for kind in "DSL")
    return {"dead": dead[1], "snow": snow[1], "live": live[1], "least": {"snow": snow[0], "live": live[0]}}
