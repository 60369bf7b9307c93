MANAGERS = {"manager"}
PAGES = {"plant-health": (None, "get", MANAGERS)}
API = {"plant-health": (None, "get")}
READERS = WRITERS = {"plant-health": MANAGERS}


def ids(rows, people, monkeypatch):
    return {}
