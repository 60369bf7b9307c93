"""For tests/site/test_roles.py: what each route's id names, its methods, and who may use it."""

EVERYONE = {"inspector", "designer", "manager"}
ROUTES = {
    "quality_board": (None, "get", EVERYONE),
    "quality_charts": (None, "get", EVERYONE),
    "inspection_pdf": ("inspection", "get", EVERYONE),
    "inspection_csv": ("inspection", "get", EVERYONE),
    "audit": (None, "get", {"manager"}),
    "audit_pdf": (None, "get", {"manager"}),
    "audit_csv": (None, "get", {"manager"}),
}
