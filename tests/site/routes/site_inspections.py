EVERYONE, INSPECTORS = {"inspector", "designer", "manager"}, {"inspector", "manager"}
PAGES = {}
API = {
    "revision-site-limits": ("revision", "get"),
    "revision-site-verdict": ("revision", "post"),
    "revision-site-inspections": ("revision", "post"),
}
WRITERS = {"revision-site-verdict": EVERYONE, "revision-site-inspections": INSPECTORS}
COUNTERPARTS = {"inspect_site_pack": "revision-site-limits", "inspect_site_job": "revision-list revision-site-limits"}


def ids(rows, people, monkeypatch):
    return {}
