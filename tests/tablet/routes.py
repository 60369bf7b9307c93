"""For tests/site/test_roles.py: what each route's id names, its methods, and who may use it."""

INSPECTORS = {"inspector", "manager"}
ROUTES = {
    "inspect": (None, "get", INSPECTORS),
    "inspect_revision": ("code", "get post", INSPECTORS),
    "inspect_today": (None, "get", INSPECTORS),
    "inspect_pack": ("run", "get", INSPECTORS),
    "inspect_site_pack": ("revision", "get", INSPECTORS),
    "inspect_site_job": ("job", "get", INSPECTORS),
    "inspect_words": (None, "get", INSPECTORS),
    "inspect_worker": (None, "get", INSPECTORS),
}
