EVERYONE, DESIGNERS = {"inspector", "designer", "manager"}, {"designer", "manager"}
PAGES = {
    "truss-editions": ("truss", "get", EVERYONE),
    "truss-editions-pdf": ("truss", "get", EVERYONE),
    "truss-plates": ("truss", "get", DESIGNERS),
}
API = {
    "truss-comparison": ("truss", "get"),
    "truss-comparison-pdf": ("truss", "get"),
    "truss-enter-plates": ("truss", "post"),
}
WRITERS = {}
COUNTERPARTS = {
    "truss-editions": "truss-comparison",
    "truss-editions-pdf": "truss-comparison-pdf",
    "truss-plates": "truss-enter-plates",
}


def ids(rows, people, monkeypatch):
    monkeypatch.setattr("shop.views.editions.comparison_pdf", lambda *args, **options: b"")
    return {}
