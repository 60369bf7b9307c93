EVERYONE = {"inspector", "designer", "manager"}
PAGES = {
    "truss-calculations": ("truss", "get", EVERYONE),
    "truss-calculations-pdf": ("truss", "get", EVERYONE),
    "revision-calculations": ("revision", "get", EVERYONE),
    "revision-calculations-pdf": ("revision", "get", EVERYONE),
    "design-load-cases": ("design", "get", EVERYONE),
    "design-forces": ("design", "get", EVERYONE),
}
API = {f"{subject}-calc-pdf": (subject, "get") for subject in ("truss", "revision", "design")}
WRITERS = {}


def ids(rows, people, monkeypatch):
    monkeypatch.setattr("design.downloads.calculations_pdf", lambda *args, **options: b"")
    return {}
