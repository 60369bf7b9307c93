"""A truss's lumber checks without its plates, which are far slower."""

from functools import lru_cache
from json import dumps, loads

from design.core.search import first_guess
from design.core.spec import parse_spec


def tried(truss):
    return _tried(dumps({"plies": 1} | truss))


@lru_cache(maxsize=200)
def _tried(text):
    return first_guess(parse_spec(loads(text)))


def records(trial, name, subject=None):
    every = (*trial.lumber_checks, *trial.bearing_checks)
    return [check for check in every if check.rule.name == name and subject in (None, check.subject)]


def record(trial, name, subject=None):
    return max(records(trial, name, subject), key=lambda check: check.ratio)


def clauses(trial):
    return [error.clause for error in trial.errors]


def members_of(trial, role):
    return [design for design in trial.members if design.member.piece.role == role]


def of_member(design, name):
    (found,) = (check for check in design.checks if check.rule.name == name)
    return found


def hung(at, snow, dead=0, chord="bottom", **keys):
    return {"chord": chord, "at": at, "snow": snow, "dead": dead, **keys}


def P_r(dimension, L_e, L, K_H=1.1):
    """6.5.3 for a dry 2x4 SPF No.2 at standard term."""
    F_c, K_Zc = 11.5 * K_H, min(1.3, 6.3 * (dimension * L) ** -0.13)
    return 0.8 * F_c * 3382 * K_Zc / (1 + F_c * K_Zc * (L_e / dimension) ** 3 / (35 * 6500))
