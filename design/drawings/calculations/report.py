"""The report's contents, for the screen and the PDF alike."""

from typing import Any

from .. import statements
from ..canvas import Data
from ..figures import Units
from .analogue import analogue_blocks
from .blocks import Notes
from .checks import check_groups, summary_table
from .forces import SIGNS, combination_blocks, force_blocks
from .given import input_blocks, overview
from .teeth import teeth_table

CONVENTIONS = (
    "Numbers are metric, as the formulas are. x runs from the left end of the bottom chord, and y up from its "
    "underside. Clauses are TPIC’s unless another code is named."
)
CHECKS = (
    "Each check is shown under the combination that gives the largest ratio of demand to capacity. Its forces and "
    "sections are those of one ply. A ratio past 1 is rounded up."
)


def report_of(result: Data, units: Units) -> dict[str, Any]:
    """All but the load cases, which are drawn to suit the screen or the paper."""
    groups = check_groups(result)
    return {
        "conventions": CONVENTIONS,
        "about_checks": CHECKS,
        "signs": SIGNS,
        "codes": result["basis"]["codes"],
        "software": result["software"],
        "counts": {key: len(result[key]) for key in ("load_cases", "combinations", "checks")},
        "failures": sum(not check["passes"] for check in result["checks"]),
        "errors": [statements.cited(message) for message in result["messages"] if message["level"] == "error"],
        "sample_warning": "" if result["basis"]["plate"]["confirmed"] else statements.SAMPLE_WARNING,
        "overview": overview(result, units),
        "summary": summary_table(groups),
        "input": [
            *input_blocks(result, units),
            Notes("What was assumed and checked", statements.notes(result, Units())),
        ],
        "analogue": list(analogue_blocks(result)),
        "combinations": list(combination_blocks(result)),
        "forces": [*force_blocks(result), teeth_table(result)],
        "checks": groups,
    }
