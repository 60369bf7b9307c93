from shop.services.schedules import read_upload

EVERYONE, DESIGNERS = {"inspector", "designer", "manager"}, {"designer", "manager"}
DOWNLOADS = {
    f"{name}-{kind}": subject
    for name, subject in (("job-schedule", "job"), ("schedule-template", None))
    for kind in ("csv", "xlsx")
}
PAGES = {
    "schedule-import": ("job", "get post", DESIGNERS),
    "schedule": ("upload", "get post", DESIGNERS),
    "schedule-check": ("upload", "post", DESIGNERS),
    "schedule-confirm": ("upload", "post", DESIGNERS),
    "schedule-picture": ("upload's line", "get", DESIGNERS),
    **{name: (subject, "get", EVERYONE) for name, subject in DOWNLOADS.items()},
}
API = {
    "job-schedules": ("job", "post"),
    "schedule-detail": ("upload", "get"),
    "schedule-import": ("upload", "post"),
    "schedule-picture": ("upload's line", "get"),
    **{name: (subject, "get") for name, subject in DOWNLOADS.items()},
}
COUNTERPARTS = {
    "schedule": "schedule-detail job-schedules",
    "schedule-check": "job-schedules",
    "schedule-confirm": "schedule-import",
}
WRITERS = {}


def ids(rows, people, monkeypatch):
    # Its row has a fault, so the job stays as the other routes expect it.
    upload = read_upload(people["designer"], rows["job"], b"Mark,Span,Pitch\nS1,24,6/12", "schedule.csv")
    return {"upload": [upload.pk], "upload's line": [upload.pk, 2]}
