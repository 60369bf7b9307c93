from .audit import AuditEntry
from .jobs import Customer, Job, Truss
from .people import Ability, ApiToken, Role, Units, User
from .plant import Plant, Shift, Table
from .production import Hold, Revision, Run

__all__ = [
    "Ability",
    "ApiToken",
    "AuditEntry",
    "Customer",
    "Hold",
    "Job",
    "Plant",
    "Revision",
    "Role",
    "Run",
    "Shift",
    "Table",
    "Truss",
    "Units",
    "User",
]
