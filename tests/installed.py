"""Trusses and readings for site inspections."""

from qc.rules.spots import spots_of
from tests.core.trusses import SITE, common, lumber

TALL = common(7620, "8/12")
HUNG = {
    "shape": {"type": "floor", "span": 3600, "depth": 500, "on_flat": False, "bearing": "top"},
    "webs": [{"top": top, "bottom": bottom} for top, bottom in ((0, 850), (1700, 850), (1700, 2550), (3396, 2550))],
    "lumber": lumber(),
    "plies": 1,
    "loads": SITE,
}
# The sample Fink spans 6096 mm and is 1629.7 mm deep at J3: its limits are 30.48 mm of bow and 32.59 mm of plumb.
CHORDS = {"top chord": 10, "bottom chord": 4}
TRUE = {"site": {"bow": CHORDS, "plumb": {"J3": 5}, "position": {"R1": 2, "R2": 0}}}


def site(result, **readings):
    """A perfect truss, read in full, but for these."""
    perfect = {}
    for spot in spots_of(result):
        perfect.setdefault(spot.check, {})[spot.name] = 0
    return {"site": {check: values | readings.get(check, {}) for check, values in perfect.items()}}


def but(**readings):
    """TRUE, with these checks read otherwise."""
    return {"site": TRUE["site"] | readings}
