"""The sample Fink with a tooth count asked for at J7, and a count that satisfies it."""

from tests.records import face, joint
from tests.samples import FINK, LOADS

PLAIN = FINK | {"loads": LOADS}


def with_C_q(*joints):
    return PLAIN | {"us_rules": {"joints": list(joints)}}


FLAGGED = with_C_q({"joint": "J7", "C_q": 1.25})
COUNTED = joint(front=face(B1=20, W1=12, W2=19), back=face(B1=20, W1=12, W2=19))
