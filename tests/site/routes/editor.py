DESIGNERS = {"designer", "manager"}
PAGES = {
    "editor": ("truss", "get", DESIGNERS),
    "editor-check": ("truss", "post", DESIGNERS),
    "editor-choose": ("truss", "post", DESIGNERS),
    "editor-save": ("truss", "post", DESIGNERS),
    "editor-words": (None, "get", DESIGNERS),
}
API = {"truss-check": ("truss", "post")}
COUNTERPARTS = {
    "editor": "truss-check truss-detail",
    "editor-check": "truss-check",
    "editor-choose": "design-list",
    "editor-save": "truss-detail",
    "editor-words": "truss-check",
}
WRITERS = {}


def ids(rows, people, monkeypatch):
    return {}
