from .audit import AuditEntry
from .jobs import Customer, Job, Truss
from .people import Ability, ApiToken, Role, Units, User

__all__ = ["Ability", "ApiToken", "AuditEntry", "Customer", "Job", "Role", "Truss", "Units", "User"]
