"""A placement plan, on the job's own axes."""

from collections.abc import Sequence
from itertools import pairwise

from design.core.geometry import left_of, step
from design.layout.plan import Plan, PlanBlock

from .sheet import Sheet

TRUSSES, WALLS, ROOF = "TRUSSES", "WALLS", "EDGES"
LETTERING, TIER = 110.0, 500.0


def plan_dxf(plan: Plan, title: str, notes: Sequence[str] = ()) -> bytes:
    sheet = Sheet({TRUSSES: 40, WALLS: 8, ROOF: 4}, LETTERING)
    for block in plan.blocks:
        _block(sheet, block)
    left, front, _right, _back = plan.bounds
    for row, words in enumerate([title, *notes]):
        sheet.text(words, (left, front - 4 * TIER - row * 2.5 * LETTERING), size=1 if row else 1.6, centred=False)
    return sheet.finished()


def _block(sheet: Sheet, block: PlanBlock) -> None:
    for face in (block.outside, *block.rooms):
        sheet.outline(WALLS, face)
    for line in (block.edge, *block.creases):
        sheet.outline(ROOF, line)
    for truss in block.trusses:
        sheet.outline(TRUSSES, truss.outline)
        run = truss.end[0] - truss.start[0], truss.end[1] - truss.start[1]
        length = abs(complex(*run))
        along = run[0] / length, run[1] / length
        marked = truss.marked
        words = marked.mark if marked.state == "pass" else f"{marked.mark} (not proven)"
        beside = step(step(truss.start, along, min(length / 2, 1500)), left_of(along), 1.2 * LETTERING)
        sheet.text(words, beside, along=along)
    for chain in block.dimensions:
        through = step(chain.ticks[0], chain.outward, TIER * (chain.tier + 1))
        for start, end in pairwise(chain.ticks):
            sheet.dimension(start, end, through=through, along=left_of(chain.outward))
