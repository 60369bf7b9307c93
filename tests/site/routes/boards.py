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
API = {}
WRITERS = {}


def picture(colour="navy", size=(40, 20), kind="PNG"):
    saved = io.BytesIO()
    Image.new("RGB", size, colour).save(saved, kind)
    return saved.getvalue()


def ids(rows, people, monkeypatch):
    set_logo(people["manager"], picture())
    return {"step": ["tables"]}
