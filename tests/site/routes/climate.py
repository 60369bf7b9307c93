from shop.models.climate import Town

EVERYONE, MANAGERS = {"inspector", "designer", "manager"}, {"manager"}
PAGES = {
    "site-preview": (None, "post", {"designer", "manager"}),
    "towns": (None, "get", EVERYONE),
    "town-csv": (None, "get", EVERYONE),
    "town-xlsx": (None, "get", EVERYONE),
    "town-new": (None, "get post", MANAGERS),
    "town-import": (None, "get post", MANAGERS),
    "town-edit": ("town", "get post", MANAGERS),
    "town-remove": ("town", "get post", MANAGERS),
}
API = {
    "town-list": (None, "get post"),
    "town-import": (None, "post"),
    "town-export": (None, "get"),
    "town-detail": ("town", "get put patch delete"),
}
COUNTERPARTS = {
    "site-preview": "town-list",
    "towns": "town-list",
    "town-csv": "town-export",
    "town-xlsx": "town-export",
    "town-new": "town-list",
    "town-edit": "town-detail",
    "town-remove": "town-detail",
}
WRITERS = dict.fromkeys(API, MANAGERS)


def ids(rows, people, monkeypatch):
    return {"town": [Town.objects.create(name="Sample", key="sample", ground_snow=2, rain=0.4).pk]}
