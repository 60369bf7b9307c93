DESIGNERS = {"designer", "manager"}
PAGES = {
    "editor": ("truss", "get", DESIGNERS),
    "editor-check": ("truss", "post", DESIGNERS),
    "editor-choose": ("truss", "post", DESIGNERS),
    "editor-save": ("truss", "post", DESIGNERS),
    "editor-words": (None, "get", DESIGNERS),
}
API = {"truss-check": ("truss", "post")}
WRITERS = {}


def ids(rows, people, monkeypatch):
    return {}
