from . import attempts, climate, hangings, history, layout, life, printing, quotes, reviews, schedules, secret  # noqa: F401
from .audit import AuditEntry
from .catalogue import Catalogue, Composite, PlateSeries, StockLumber
from .jobs import Customer, Job, Truss
from .people import Ability, ApiToken, Role, Units, User
from .plant import Plant, Shift, Table
from .production import Hold, Revision, Run

__all__ = [
    "Ability",
    "ApiToken",
    "AuditEntry",
    "Catalogue",
    "Composite",
    "Customer",
    "Hold",
    "Job",
    "Plant",
    "PlateSeries",
    "Revision",
    "Role",
    "Run",
    "Shift",
    "StockLumber",
    "Table",
    "Truss",
    "Units",
    "User",
]
