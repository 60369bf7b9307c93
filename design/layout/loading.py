"""What a roof's trusses need in `loads` besides their job's."""

from collections.abc import Mapping
from typing import Any

from design.core.errors import InputError, Problem
from design.core.fields import parsed
from design.core.spec.loads import ENGINEERED, Loads
from design.core.standards.nbc.snow import I_S
from design.core.standards.tpic2019 import loads as tpic

from .block import Roof

_OWN_KEYS = {"loads.building.eave_height": "eave_height", "loads.wind.q50": "q50"}


def job_loads_of(stored: Mapping[str, Any]) -> Loads:
    try:
        return parsed(Loads, stored)
    except InputError as error:
        raise InputError(*(Problem(f"loads.{each.field}", each.text) for each in error.problems)) from None


def beyond_part_9(block: Roof, job: Loads) -> str:
    """Why a Part 9 job's roof takes Part 4 loads, if it does."""
    if job.code != "part9":
        return ""
    if block.width - 2 * block.wall > tpic.LONGEST_CLEAR_SPAN + 1e-6:
        return "a clear span past 12.2 m"
    return "a spacing over 610 mm" if block.spacing > tpic.WIDEST_SPACING else ""


def own_loads(block: Roof, job: Loads) -> dict[str, Any]:
    """The whole set takes one code, or a girder under Part 4 would carry jacks that had met no wind."""
    reason = beyond_part_9(block, job)
    if not reason and job.code not in ENGINEERED:
        return {}
    loads: dict[str, Any] = {"code": "part4"} if reason else {}
    whole, problems = job.building, []
    because = f"is required, since {reason} takes Part 4 snow and wind" if reason else "is required for wind loads"
    # A block may be one wing of the job's building, but the building is never smaller than the block.
    sizes = {"length": block.length, "width": block.width}
    building = {key: size for key, size in sizes.items() if size > getattr(whole, key, 0)}
    if block.eave_height:
        building["eave_height"] = block.eave_height
    elif not whole:
        problems.append(Problem("eave_height", because))
    if building:
        loads["building"] = building
    if block.q50 is not None:
        loads["wind"] = {"q50": block.q50}
    elif not (job.wind and (job.wind.q50 or job.wind.pressures)):
        problems.append(Problem("q50", because))
    if not problems:
        merged = job.model_dump(mode="json", by_alias=True, exclude_none=True)
        merged |= {key: merged.get(key, {}) | loads[key] for key in ("building", "wind") if key in loads}
        found = parsed(Loads, merged).site_problems()
        problems = [Problem(_OWN_KEYS.get(each.field, each.field), each.text) for each in found]
    if problems:
        raise InputError(*problems)
    return loads


def rough_loads(block: Roof, job: Loads) -> tuple[float, float]:
    """Factored, in kPa and in N at one point. They only proportion the set; each truss is designed for its own."""
    engineered = job.code in ENGINEERED or bool(beyond_part_9(block, job))
    snow = job.snow or job.authority_snow or (0.8 if engineered else 0.55) * (job.ground_snow or 0) + (job.rain or 0)
    importance = I_S[job.importance] if engineered and job.importance else 1.0
    return 1.5 * importance * max(snow, 1.0) + 1.25 * max(job.top_dead or 0, 0.25), 1.5 * 1300 * engineered
