from shop.models.printing import Package

EVERYONE = {"inspector", "designer", "manager"}
PAGES = {
    "job-print": ("job", "get post", EVERYONE),
    "package": ("package", "get", EVERYONE),
    "package-file": ("package", "get", EVERYONE),
    # life.py makes the shipment.
    "shipment-slip": ("empty shipment", "get", EVERYONE),
}
API = {
    "package-list": (None, "get post"),
    "package-detail": ("package", "get"),
    "package-pdf": ("package", "get"),
    "shipment-slip-pdf": ("empty shipment", "get"),
}
WRITERS = {"package-list": EVERYONE}
COUNTERPARTS = {
    "job-print": "package-list",
    "package": "package-detail",
    "package-file": "package-pdf",
    "shipment-slip": "shipment-slip-pdf",
}


def ids(rows, people, monkeypatch):
    monkeypatch.setattr("shop.views.printing.slip_pdf", lambda *args, **options: b"")
    monkeypatch.setattr("shop.services.printing.is_current", lambda package: True)
    form = {"kind": "tags", "paper": "a4", "units": "metric"}
    package = Package.objects.create(job=rows["job"], requested_by=people["manager"], state="done", **form)
    return {"package": [package.pk]}
