"""The nested lumber beside an exact solver's: python benchmarks/nesting.py [JOB] [--seconds 120] [--quantity 1]

JOB is a JSON list of truss files or of results; without it, a hip roof is laid out. The peer is the arc-flow model of
the same cutting stock problem in HiGHS (the `bench` extra). Its lengths are rounded down to whole mm, which can only
help it, so its bound is one that no saw can beat. Exits 1 if our lumber is more than 3% over that bound.
"""

import argparse
import json
import math
import sys
import time
from collections import Counter
from pathlib import Path

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from design.core import design_truss
from design.core.spec.catalogue import SAMPLE_CATALOGUE
from design.core.units import FOOT
from design.layout import lay_out
from design.material.batch import Pile, batch_of
from design.material.nesting import SLACK
from design.material.takeoff import Order

LOADS = {"ground_snow": 2.4, "rain": 0.4}
ROOF = {"length": 15000, "width": 9000, "pitch": "6/12", "overhang": 450, "left": "hip", "right": "hip"}
LIMIT = 0.03


def orders_of(path: Path | None, quantity: int) -> list[Order]:
    if path:
        trusses = [(each, 1) for each in json.loads(path.read_text())]
    else:
        trusses = [({"loads": LOADS} | each.definition, each.quantity) for each in lay_out(ROOF, LOADS).members]
    results = [(each if "pieces" in each else design_truss(each).to_dict(), count) for each, count in trusses]
    return [Order("", result["name"], count * quantity, result) for result, count in results]


def arc_flow(pile: Pile, stock: tuple[float, ...], kerf: float, seconds: float) -> tuple[float, float]:
    """The least length found, and the proven bound. A board is a path from 0, with its pieces longest first."""
    demand: Counter[int] = Counter()
    for cut in pile.cuts:
        demand[math.floor(cut.blank.length + kerf)] += cut.count
    rooms = [math.floor(each + kerf + SLACK) for each in stock]
    nodes, arcs = {0}, []
    for item, width in enumerate(widths := sorted(demand, reverse=True)):
        starts = {node + n * width for node in nodes for n in range(min(demand[width], (rooms[-1] - node) // width))}
        arcs += [(start, start + width, item) for start in starts]
        nodes |= {start + width for start in starts}
    row = {node: len(widths) + n for n, node in enumerate(sorted(nodes - {0}))}
    entries = []
    for column, (start, end, item) in enumerate(arcs):
        entries += [(item, column, 1), (row[end], column, 1), *([(row[start], column, -1)] if start else [])]
    # A path ends by paying for the shortest board that holds it.
    entries += [(place, len(arcs) + n, -1) for n, place in enumerate(row.values())]
    boards = [next(each for each, room in zip(stock, rooms, strict=True) if room >= node) for node in row]
    rows, columns, values = zip(*entries, strict=True)
    least = [demand[width] for width in widths] + [0] * len(row)
    most = [np.inf] * len(widths) + [0] * len(row)
    # In units of the stock's 2 ft step every cost is whole, which lets the solver round its bound up.
    costs = np.array([0] * len(arcs) + [round(each / (2 * FOOT)) for each in boards])
    found = milp(
        costs,
        constraints=LinearConstraint(coo_array((values, (rows, columns))), least, most),
        integrality=np.ones(len(costs)),
        bounds=Bounds(0, np.inf),
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    # With no answer in time, there is still the bound of no waste at all.
    bound = max(found.mip_dual_bound or 0, pile.used / (2 * FOOT))
    return (found.fun or math.nan) * 2 * FOOT, math.ceil(bound - 1e-6) * 2 * FOOT


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", nargs="?", type=Path)
    parser.add_argument("--seconds", type=float, default=120, help="the solver's time for each lumber")
    parser.add_argument("--quantity", type=int, default=1, help="cut the job so many times over")
    parser.add_argument("--kerf", type=float, default=5.0)
    options = parser.parse_args()
    orders = orders_of(options.job, options.quantity)
    start = time.process_time()
    batch = batch_of(orders, SAMPLE_CATALOGUE.stock, options.kerf)
    print(f"{sum(each.quantity for each in orders)} trusses, nested in {time.process_time() - start:.2f} s of CPU")
    print(f"{'metres':22}{'pieces':>7}{'used':>9}{'ours':>9}{'solver':>9}{'bound':>9}{'over':>8}{'solver s':>10}")
    ours = least = 0.0
    for pile in batch.piles:
        start = time.process_time()
        best, bound = arc_flow(pile, SAMPLE_CATALOGUE.stock[pile.wood.lumber].lengths, options.kerf, options.seconds)
        metres = "".join(f"{each / 1000:9.1f}" for each in (pile.used, pile.bought, best, bound))
        proof = "optimal" if math.isclose(min(pile.bought, best), bound) else "not proven"
        print(
            f"{pile.wood!s:22}{sum(cut.count for cut in pile.cuts):7}{metres}{pile.bought / bound - 1:z8.2%}"
            f"{time.process_time() - start:10.1f}  {proof}",
            flush=True,
        )
        ours, least = ours + pile.bought, least + bound
    print(f"In all {ours / 1000:.1f} m, {ours / least - 1:.2%} over the proven bound of {least / 1000:.1f} m")
    return int(ours > least * (1 + LIMIT))


if __name__ == "__main__":
    sys.exit(main())
