EVERYONE = {"inspector", "designer", "manager"}
PAGES = {
    "truss-calculations": ("truss", "get", EVERYONE),
    "truss-calculations-pdf": ("truss", "get", EVERYONE),
    "revision-calculations": ("revision", "get", EVERYONE),
    "revision-calculations-pdf": ("revision", "get", EVERYONE),
    "design-load-cases": ("design", "get", EVERYONE),
    "design-checks": ("design", "get", EVERYONE),
    "design-forces": ("design", "get", EVERYONE),
}
API = {f"{subject}-calc-pdf": (subject, "get") for subject in ("truss", "revision", "design")}
COUNTERPARTS = {
    "truss-calculations": "truss-calc-pdf",
    "truss-calculations-pdf": "truss-calc-pdf",
    "revision-calculations": "revision-calc-pdf",
    "revision-calculations-pdf": "revision-calc-pdf",
    "design-load-cases": "design-result",
    "design-checks": "design-result",
    "design-forces": "design-result",
}
WRITERS = {}


def ids(rows, people, monkeypatch):
    monkeypatch.setattr("design.downloads.calculations_pdf", lambda *args, **options: b"")
    return {}
