import io

from PIL import Image

from shop.services.plant import set_logo

EVERYONE, MANAGERS = {"inspector", "designer", "manager"}, {"manager"}
PAGES = {
    **dict.fromkeys(["board", "search", "trace", "trace-csv", "api-docs"], (None, "get", EVERYONE)),
    "desk": (None, "get", {"designer", "manager"}),
    "plant-logo": (None, "get", EVERYONE),
    "setup": (None, "get", MANAGERS),
    "setup-dismiss": (None, "post", MANAGERS),
    "setup-step": ("step", "get post", MANAGERS),
}
API = {
    **dict.fromkeys(["board", "board-jobs", "desk", "trace", "trace-csv", "trace-names"], (None, "get")),
    **dict.fromkeys(["search-jobs", "search-customers", "search-trusses"], (None, "get")),
    **dict.fromkeys(["quality-board", "quality-trends", "quality-audit-pdf", "quality-audit-csv"], (None, "get")),
    **dict.fromkeys(["quality-inspection-pdf", "quality-inspection-csv"], ("inspection", "get")),
    "plant": (None, "get patch"),
    "plant-setup": (None, "post"),
    "plant-logo": (None, "get put delete"),
    "table-list": (None, "get post"),
    "table-detail": ("table", "get put patch"),
    "shift-list": (None, "get post"),
    "shift-detail": ("shift", "get put patch"),
    "person-list": (None, "get post"),
    "person-detail": ("person", "get put patch"),
    "account": (None, "get patch"),
    "account-password": (None, "post"),
    "token-list": (None, "get post"),
    "token-detail": ("token", "delete"),
}
WRITERS = {name: EVERYONE if name.startswith(("account", "token")) else MANAGERS for name in API}
READERS = {
    **dict.fromkeys(["person-list", "person-detail", "quality-audit-pdf", "quality-audit-csv"], MANAGERS),
    "desk": {"designer", "manager"},
}


def picture(colour="navy", size=(40, 20), kind="PNG"):
    saved = io.BytesIO()
    Image.new("RGB", size, colour).save(saved, kind)
    return saved.getvalue()


def ids(rows, people, monkeypatch):
    set_logo(people["manager"], picture())
    return {"step": ["tables"]}
