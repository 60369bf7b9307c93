"""Every change of state: each function owns its permission, transaction and audit entry."""
