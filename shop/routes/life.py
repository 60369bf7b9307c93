"""A job's stages, its review and its shipping."""

from django.urls import URLPattern, URLResolver, path
from rest_framework.routers import SimpleRouter

from ..api import life_records
from ..views import life, life_floor, life_reviews

_router = SimpleRouter()
_router.register("reviews", life_records.ReviewViewSet)
_router.register("floor-entries", life_records.FloorEntryViewSet)
_router.register("shipments", life_records.ShipmentViewSet)
_router.register("history", life_records.JobHistoryViewSet, basename="history")

pages: list[URLPattern | URLResolver] = [
    path("jobs/<int:pk>/accept/", life.job_accept, name="job-accept"),
    path("jobs/<int:pk>/make-quote/", life.job_make_quote, name="job-make-quote"),
    path("jobs/<int:pk>/dates/", life.job_plan, name="job-plan"),
    path("jobs/<int:pk>/cancel/", life.job_cancel, name="job-cancel"),
    path("jobs/<int:pk>/reopen/", life.job_reopen, name="job-reopen"),
    path("jobs/<int:pk>/close/", life.job_close, name="job-close"),
    path("jobs/<int:pk>/history/", life.job_history, name="job-history"),
    path("jobs/<int:pk>/review/", life_reviews.job_review, name="job-review"),
    path("jobs/<int:pk>/review/send/", life_reviews.job_send_for_review, name="job-send-for-review"),
    path("reviews/<int:pk>/approve/", life_reviews.review_approve, name="review-approve"),
    path("reviews/<int:pk>/send-back/", life_reviews.review_return, name="review-return"),
    path("reviews/<int:pk>/withdraw/", life_reviews.review_withdraw, name="review-withdraw"),
    path("reviews/<int:pk>/sealed.pdf", life_reviews.review_sealed, name="review-sealed"),
    path("floor/", life_floor.floor, name="floor"),
    path("jobs/<int:pk>/floor/", life_floor.job_floor, name="job-floor"),
    path("floor/entries/<int:pk>/undo/", life_floor.floor_undo, name="floor-undo"),
]
api: list[URLPattern | URLResolver] = [*_router.urls]
