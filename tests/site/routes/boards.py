from shop.models import Plant

EVERYONE, MANAGERS = {"inspector", "designer", "manager"}, {"manager"}
PAGES = {
    "board": (None, "get", EVERYONE),
    "plant-logo": (None, "get", EVERYONE),
    "setup": (None, "get", MANAGERS),
    "setup-dismiss": (None, "post", MANAGERS),
    "setup-step": ("step", "get post", MANAGERS),
}
API = {}
WRITERS = {}


def ids(rows, people, monkeypatch):
    Plant.objects.update_or_create(pk=1, defaults={"logo": b"png", "logo_digest": "0"})
    return {"step": ["tables"]}
