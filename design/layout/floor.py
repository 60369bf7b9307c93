"""A rectangular floor: equal trusses across its width."""

import math

from design.core.units import INCH

from .block import Floor
from .sets import PLY, Chain, Member, Place, TrussSet, bearing_at
from .spacing import towards

ON_FLAT = 88.9
SPAN_TO_DEPTH = 16
SHALLOWEST, DEEPEST = 12 * INCH, 48 * INCH
LONGEST_PIECE, WIDEST_SPLICED = 240 * INCH, 500.0
USUAL_LOAD, MOST_AT_A_SPLICE = 3.8e-3, 22_000  # factored, in N/mm² and N


def thickness(on_flat: bool) -> float:
    return ON_FLAT if on_flat else PLY


def _on_flat(block: Floor) -> bool:
    """By default, unless a spliced chord at a wide spacing would need more plate than its narrow face takes."""
    usual = block.spacing <= WIDEST_SPLICED or block.width <= LONGEST_PIECE
    return usual if block.on_flat is None else block.on_flat


def _usual_depth(block: Floor) -> float:
    """In even inches. A span too long for one piece of lumber is deepened until its chord can be spliced."""
    middle = block.middle_bearing
    span = max(middle, block.width - middle) if middle else block.width
    depth = max(SHALLOWEST, span / SPAN_TO_DEPTH)
    if _on_flat(block) and span > LONGEST_PIECE:
        depth = max(depth, PLY + USUAL_LOAD * block.spacing * span**2 / 8 / MOST_AT_A_SPLICE)
    return round(min(math.ceil(depth / (2 * INCH) - 1e-9) * 2 * INCH, DEEPEST), 1)


def floor_set(block: Floor) -> TrussSet:
    length, width, middle, wall = block.length, block.width, block.middle_bearing, block.wall
    depth, edge = block.depth or _usual_depth(block), thickness(_on_flat(block)) / 2
    starts = [0.0, *([middle - wall / 2] if middle else []), width - wall]
    definition = {
        "shape": {"type": "floor", "span": round(width, 1), "depth": round(depth, 1), "on_flat": _on_flat(block)},
        "bearings": [bearing_at(start, wall) for start in starts],
        "spacing": block.spacing,
    }
    stations = towards(edge, length - edge, block.spacing, module=0.0)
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
