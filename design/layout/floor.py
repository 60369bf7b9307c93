"""A rectangular floor: equal trusses across its width."""

import math

from design.core.units import INCH

from .block import Floor
from .sets import Chain, Member, Place, TrussSet
from .spacing import towards

ON_FLAT = 88.9
SPAN_TO_DEPTH = 16
SHALLOWEST = 12 * INCH


def floor_set(block: Floor) -> TrussSet:
    length, width, middle, wall = block.length, block.width, block.middle_bearing, block.wall
    span = max(middle, width - middle) if middle else width
    depth = block.depth or round(max(SHALLOWEST, math.ceil(span / SPAN_TO_DEPTH / (2 * INCH)) * 2 * INCH), 1)
    starts = [0.0, *([middle - wall / 2] if middle else []), width - wall]
    definition = {
        "shape": {"type": "floor", "span": round(width, 1), "depth": round(depth, 1)},
        "bearings": [{"from": round(start, 1), "width": wall} for start in starts],
        "spacing": block.spacing,
    }
    stations = towards(ON_FLAT / 2, length - ON_FLAT / 2, block.spacing, module=0.0)
    places = tuple(Place((x, 0.0), (x, width)) for x in stations)
    chains = [Chain("front", (0.0, *stations[1:-1], length)), Chain("front", (0.0, length))]
    chains += [Chain("left", (0.0, middle, width))] if middle else []
    return TrussSet(
        "floor",
        length,
        width,
        wall,
        block.spacing,
        (block.x, block.y),
        block.turn,
        block.storey,
        members=(Member("floor", "floor", definition, places),),
        chains=(*chains, Chain("left", (0.0, width))),
        edge=(0.0, 0.0, length, width),
        inner_walls=(middle,) if middle else (),
        chosen={"depth": depth},
    )
