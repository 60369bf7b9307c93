from shop.services.quotes import draft_quote

EVERYONE = {"inspector", "designer", "manager"}
MANAGERS = {"manager"}
PAGES = {
    "rates": (None, "get post", MANAGERS),
    "job-quote": ("job", "get post", MANAGERS),
    "quote": ("quote", "get", MANAGERS),
    "quote-pdf": ("quote", "get", MANAGERS),
    "quote-discard": ("quote", "post", MANAGERS),
    "batch": (None, "get", EVERYONE),
    "pick-list": (None, "get", EVERYONE),
    "cutting-list": (None, "get", EVERYONE),
    "material-file": ("material file", "get", EVERYONE),
}
API = {
    "rates": (None, "get patch"),
    "quote-list": (None, "get post"),
    "quote-pdf": ("quote", "get"),
    "quote-send": ("quote", "post"),
    "quote-detail": ("quote", "get delete"),
    "material": (None, "get"),
    "material-file": ("material file", "get"),
}
WRITERS = READERS = {name: MANAGERS for name in API if not name.startswith("material")}
COUNTERPARTS = {
    "job-quote": "quote-list quote-send",
    "quote": "quote-detail",
    "quote-discard": "quote-detail",
    "batch": "job-list",
    "pick-list": "material",
    "cutting-list": "material",
}


def ids(rows, people, monkeypatch):
    monkeypatch.setattr("shop.services.material_files.print_page", lambda *args: b"")
    return {"quote": [draft_quote(people["manager"], rows["job"]).pk], "material file": ["cuts.csv"]}
