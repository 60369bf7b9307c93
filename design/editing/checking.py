"""One truss checked as it stands. Nothing is searched for but the plates that are not pinned."""

from typing import Any

from ..core.checks import Check, Message
from ..core.members.scope import errors_of_use
from ..core.report.drawn import as_drawn
from ..core.result import Result
from ..core.search import Found, first_guess
from ..core.search.cost import cost_of
from ..core.search.kept import kept_trial
from ..core.spec import parse_spec
from ..core.trial import Trial
from .scene import plates_of, scene_of


def check_truss(truss_file: object, *, plates: bool = True) -> dict[str, Any]:
    """Without `plates`, the status is "fail" or "incomplete". Raises InputError as a design would."""
    spec = parse_spec(truss_file)
    trial = kept_trial(spec) or Trial(first_guess(spec).truss, quick=True)
    messages: list[Message]
    if plates:
        result = Result(Found(trial))
        status, checks, messages = result.status, trial.checks, result.messages
    else:
        checks, messages = trial.lumber_checks, [*errors_of_use(trial.truss), *trial.errors]
        status = "fail" if messages or not trial.lumber_passes else "incomplete"
    return {
        "status": status,
        "plies": trial.truss.plies,
        "cost": cost_of(trial, trial.plating.cost).total if plates else None,
        "messages": [message._asdict() for message in messages if message.level != "note"],
        "checks": [_entry(check) for check in sorted(checks, key=lambda check: -check.ratio)],
        "as_drawn": as_drawn(trial.truss),
        "scene": scene_of(trial) | {"plates": plates_of(trial) if plates else []},
    }


def _entry(check: Check) -> dict[str, Any]:
    return {
        "subject": check.subject,
        "part": check.part,
        "name": check.rule.name,
        "clause": check.rule.clause,
        "combination": check.combination,
        "ratio": round(check.ratio, 6),
        "passes": bool(check.passes),
    }
