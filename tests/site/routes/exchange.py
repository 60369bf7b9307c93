EVERYONE = {"inspector", "designer", "manager"}
FILES = {
    "truss-dxf": "truss",
    "revision-dxf": "revision",
    "job-plan-dxf": "plan",
    "job-dxf": "job",
    "job-export": "job",
}
PAGES = {name: (subject, "get", EVERYONE) for name, subject in FILES.items()}
PAGES["job-import"] = (None, "get post", {"designer", "manager"})
API = {name: (subject, "get") for name, subject in FILES.items()} | {"job-import": (None, "post")}
WRITERS = {}


def ids(rows, people, monkeypatch):
    monkeypatch.setattr("shop.services.exchange_dxf.job_dxfs", lambda job: b"")
    monkeypatch.setattr("shop.services.exchange_dxf.trusses_dxf", lambda trusses: b"")
    return {"plan": [rows["job"].pk, 1]}
