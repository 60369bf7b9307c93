PAGES = {}
API = {}
WRITERS = {}


def ids(rows, people, monkeypatch):
    return {}
