from shop.models.life import FloorEntry, Shipment
from shop.models.reviews import Review, SealedFile

EVERYONE, DESIGNERS, MANAGERS = {"inspector", "designer", "manager"}, {"designer", "manager"}, {"manager"}
PAGES = {
    "job-accept": ("job", "post", MANAGERS),
    "job-make-quote": ("job", "post", DESIGNERS),
    "job-plan": ("job", "get post", MANAGERS),
    "job-cancel": ("job", "get post", MANAGERS),
    "job-reopen": ("job", "post", MANAGERS),
    "job-close": ("job", "post", MANAGERS),
    "job-history": ("job", "get", EVERYONE),
    "job-review": ("job", "get", EVERYONE),
    "job-send-for-review": ("job", "post", DESIGNERS),
    "review-approve": ("review", "get post", MANAGERS),
    "review-return": ("review", "get post", DESIGNERS),
    "review-withdraw": ("review", "post", MANAGERS),
    "review-sealed": ("review", "get", EVERYONE),
    "floor": (None, "get", EVERYONE),
    "job-floor": ("job", "get post", EVERYONE),
    "floor-undo": ("floor entry", "post", EVERYONE),
}
_MANAGERS_STEPS = ("job-accept", "job-dates", "job-cancel", "job-reopen", "job-close")
_MARKS = ("job-cut", "job-build", "job-ship")
API = {
    **dict.fromkeys((*_MANAGERS_STEPS, *_MARKS, "job-make-quote", "job-send-for-review"), ("job", "post")),
    "job-progress": ("job", "get"),
    "review-list": (None, "get"),
    "review-detail": ("review", "get"),
    "review-approve": ("review", "post"),
    "review-return": ("review", "post"),
    "review-withdraw": ("review", "post"),
    "review-sealed": ("review", "get"),
    "floorentry-list": (None, "get"),
    "floorentry-detail": ("floor entry", "get"),
    "floorentry-undo": ("floor entry", "post"),
    "shipment-list": (None, "get"),
    "shipment-detail": ("empty shipment", "get"),
    "history-list": (None, "get"),
}
WRITERS = {
    **dict.fromkeys((*_MANAGERS_STEPS, "review-approve", "review-withdraw"), MANAGERS),
    **dict.fromkeys((*_MARKS, "floorentry-undo"), EVERYONE),
}
COUNTERPARTS = {
    "job-history": "history-list",
    "job-plan": "job-dates",
    "job-review": "review-list job-progress",
    "floor": "job-list job-progress",
    "job-floor": "job-progress job-cut job-build job-ship floorentry-list",
    "floor-undo": "floorentry-undo",
}


def ids(rows, people, monkeypatch):
    """Who may ask is the question here. test_life_steps.py has what each step does."""
    job, manager = rows["job"], people["manager"]
    monkeypatch.setattr("shop.services.life_floor.may_undo", lambda actor, entry: True)
    review = Review.objects.create(job=job, number=1, sent_by=manager, outcome="approved")
    SealedFile.objects.create(review=review, size=0, content=b"")
    cut, left = (FloorEntry.objects.create(job=job, step=step, key=step, by=manager) for step in ("cut", "shipped"))
    shipment = Shipment.objects.create(entry=left, job=job, number=99, shipped_by=manager)
    return {"review": [review.pk], "floor entry": [cut.pk], "empty shipment": [shipment.pk]}
