"""A design written out in the result format of docs/formats.md."""

from collections.abc import Sequence

from ..checks import Message
from ..joints import stored
from ..trial import Trial
from ..version import VERSION
from . import basis, loads, members
from .geometry import geometry_of, model_of
from .plain import Json
from .reactions import reaction_entries

FORMAT = 1


def report_of(trial: Trial, status: str, messages: Sequence[Message]) -> Json:
    truss, plating = trial.truss, trial.plating
    geometry = geometry_of(truss)
    for index, (entry, bearing) in enumerate(zip(geometry["bearings"], plating.bearings, strict=True)):
        entry |= members.bearing_entry(truss, bearing) | reaction_entries(truss, index, bearing.by_case)
    return {
        "format": FORMAT,
        "name": truss.spec.name,
        "software": f"Kingpost {VERSION}",
        "status": status,
        "plies": truss.plies,
        "messages": [message._asdict() for message in messages],
        "input": truss.spec.to_dict(),
        "basis": basis.basis_entries(truss) | members.basis_entries(truss) | stored.basis_entries(plating),
        **geometry,
        "model": model_of(truss),
        **loads.entries(trial),
        **members.entries(trial),
        "joints": stored.joint_entries(plating),
    }
