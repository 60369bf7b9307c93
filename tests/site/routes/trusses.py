from shop.models.hangings import Hanging

EVERYONE, DESIGNERS = {"inspector", "designer", "manager"}, {"designer", "manager"}
PAGES = {
    "job-copy": ("job", "get post", DESIGNERS),
    "job-connections": ("job", "get", EVERYONE),
    "job-hang": ("job", "get post", DESIGNERS),
    "job-unhang": ("job", "get post", DESIGNERS),
    "trusses-edit": ("job", "get post", DESIGNERS),
    "trusses-redesign": ("job", "post", DESIGNERS),
    "trusses-remove": ("job", "get post", DESIGNERS),
    "truss-history": ("truss", "get", EVERYONE),
    "truss-restore": ("truss", "post", DESIGNERS),
    "truss-girder": ("truss", "post", DESIGNERS),
    "truss-duplicate": ("truss", "post", DESIGNERS),
    "truss-mirror": ("truss", "post", DESIGNERS),
}
API = {
    "job-copy": ("job", "post"),
    "job-connections": ("job", "get"),
    "job-change-trusses": ("job", "post"),
    "job-remove-trusses": ("job", "post"),
    "truss-history": ("truss", "get"),
    "truss-restore": ("truss", "post"),
    "truss-duplicate": ("truss", "post"),
    "truss-mirror": ("truss", "post"),
    "hanging-list": (None, "get post"),
    "hanging-detail": ("hanging", "get delete"),
}
COUNTERPARTS = {
    "job-hang": "hanging-list",
    "job-unhang": "hanging-detail",
    "trusses-edit": "job-change-trusses",
    "trusses-redesign": "job-change-trusses",
    "trusses-remove": "job-remove-trusses",
    "truss-girder": "truss-detail",
}
WRITERS = {}


def ids(rows, people, monkeypatch):
    """Who may ask is the question here, so the truss stays as the other routes expect it."""
    truss = rows["truss"]
    for module in ("shop.views.variants", "shop.api.truss_actions"):
        for service in ("duplicate_truss", "mirror_truss"):
            monkeypatch.setattr(f"{module}.{service}", lambda *args, **options: truss)
    monkeypatch.setattr("shop.api.hangings.unhang", lambda *args: None)
    # Unsaved, because the job has one truss.
    hanging = Hanging(pk=1, truss=truss, girder=truss, bearing="left", at=0)
    monkeypatch.setattr("shop.api.hangings.HangingViewSet.get_object", lambda view: hanging)
    return {"hanging": [hanging.pk]}
