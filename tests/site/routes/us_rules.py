EVERYONE = {"inspector", "designer", "manager"}
PAGES = {"us-values": (None, "get", EVERYONE)}
API = {"us-values-adjust": (None, "post")}
WRITERS = {"us-values-adjust": EVERYONE}
COUNTERPARTS = {"us-values": "us-values-adjust"}


def ids(rows, people, monkeypatch):
    return {}
