"""Roofs under Part 4 snow."""

from tests.core.loaded import PART_4, cases_of, kPa, tried
from tests.core.trusses import common, flat

UNIT_SITE = {"ground_snow": 1, "rain": 1}
STEP = {"side": "left", "height": "1 m", "length": "10 m", "width": "10 m"}


def gable(degrees=26.0, **loads):
    return tried(common(pitch=f"{degrees} deg", loads=PART_4 | loads))


def level(**loads):
    return tried(flat(7000, webs="howe", loads=PART_4 | loads))


def full(trial, x=1000):
    return kPa(cases_of(trial, "", "S")[0], x)
