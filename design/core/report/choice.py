"""A design's cost and its runners-up, in the result format."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict

from ..search import Passed
from ..search.cost import cost_of
from ..trial import Trial
from ..truss import Truss
from .drawn import as_drawn
from .plain import Json

ROLE_NAMES = {"top": "top chord", "bottom": "bottom chord", "web": "webs", "collar": "collar"}
ROLE_KEYS = {"top": "top", "bottom": "bottom", "web": "webs"}


def entries(trial: Trial, runners_up: Sequence[Passed]) -> Json:
    cost = cost_of(trial, trial.plating.cost)
    return {
        "cost": {"total": cost.total, **asdict(cost)},
        "alternatives": [_alternative(each) for each in runners_up],
        "as_drawn": as_drawn(trial.truss),
    }


def _alternative(passed: Passed) -> Json:
    truss = passed.trial.truss
    return {"cost": passed.cost.total, "description": description_of(truss), "plies": truss.plies, "pin": _pin(truss)}


def _pin(truss: Truss) -> Json:
    """A role of mixed lumber is left open, to be sized again."""
    choice, pinned = truss.choice, truss.spec.heels or (None, None)
    listed = (
        [] if isinstance(choice.webs, str) else [{"top": round(a, 3), "bottom": round(b, 3)} for a, b in choice.webs]
    )
    used = {key: list(_lumber_of(truss, role)) for role, key in ROLE_KEYS.items()}
    pin: Json = {"webs": choice.webs if isinstance(choice.webs, str) else listed, "plies": truss.plies}
    pin["lumber"] = {key: names[0] for key, names in used.items() if len(names) == 1}
    if any(choice.heels):
        pin["heels"] = [given or chosen for given, chosen in zip(pinned, choice.heels, strict=True)]
    return pin


def description_of(truss: Truss) -> str:
    webs = truss.choice.webs
    count = sum(piece.role == "web" for piece in truss.frame.pieces)
    verticals = sum(piece.role == "web" and piece.vertical for piece in truss.frame.pieces)
    layout = f"{count or 'No'} web{'s' * (count != 1)}"
    if isinstance(webs, str):
        layout = f"{webs.replace('_', ' ').title()}, {layout.lower()}"
    elif count:
        layout += f" ({verticals or 'none'} vertical)"
    parts = [f"{role} {lumber}" for role, lumber in lumber_by_role(truss).items()]
    return "; ".join([layout, *parts, *[f"{truss.plies} plies"] * (truss.plies > 1)])


def lumber_by_role(truss: Truss) -> dict[str, str]:
    """In words: each role's commonest lumber, and how many of its pieces are of any other."""
    described = {}
    for role, name in ROLE_NAMES.items():
        if used := _lumber_of(truss, role).most_common():
            others = ", ".join(f"{count} of {lumber}" for lumber, count in used[1:])
            described[name] = f"{used[0][0]} ({others})" if others else used[0][0]
    return described


def _lumber_of(truss: Truss, role: str) -> Counter[str]:
    return Counter(piece.lumber.name for piece in truss.frame.pieces if piece.role == role)
