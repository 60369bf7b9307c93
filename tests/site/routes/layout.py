from shop.services.layout import add_block

EVERYONE = {"inspector", "designer", "manager"}
DESIGNERS = {"designer", "manager"}
PAGES = {
    "block-new": ("job", "get post", DESIGNERS),
    "block-preview": ("job", "post", DESIGNERS),
    "job-plan-drawing": ("job", "get", EVERYONE),
    "block-edit": ("block", "get post", DESIGNERS),
    "block-remove": ("block", "get post", DESIGNERS),
}
API = {
    "job-plan": ("job", "get"),
    "job-plan-pdf": ("job", "get"),
    "block-list": (None, "get post"),
    "block-preview": (None, "post"),
    "block-detail": ("block", "get put patch delete"),
}
COUNTERPARTS = {
    "block-new": "block-list",
    "job-plan-drawing": "job-plan-pdf",
    "block-edit": "block-detail",
    "block-remove": "block-detail",
}
WRITERS = {}


def ids(rows, people, monkeypatch):
    monkeypatch.setattr("shop.views.layout.plan_pdf", lambda *args, **options: b"")
    floor = {"kind": "floor", "length": 1200, "width": 2000}
    return {"block": [add_block(people["designer"], rows["job"], definition=floor).pk]}
