"""Hanging, copying and the history of trusses."""

from django.urls import URLPattern, URLResolver, path
from rest_framework.routers import SimpleRouter

from ..api.hangings import HangingViewSet
from ..views import hangings, many, variants

_router = SimpleRouter()
_router.register("hangings", HangingViewSet)

pages: list[URLPattern | URLResolver] = [
    path("jobs/<int:pk>/copy/", many.job_copy, name="job-copy"),
    path("jobs/<int:pk>/hangers/", hangings.job_connections, name="job-connections"),
    path("jobs/<int:pk>/hang/", hangings.job_hang, name="job-hang"),
    path("jobs/<int:pk>/take-down/", hangings.job_unhang, name="job-unhang"),
    path("jobs/<int:pk>/trusses/edit/", many.edit_many, name="trusses-edit"),
    path("jobs/<int:pk>/trusses/redesign/", many.redesign_many, name="trusses-redesign"),
    path("jobs/<int:pk>/trusses/remove/", many.remove_many, name="trusses-remove"),
    path("trusses/<int:pk>/duplicate/", variants.truss_duplicate, name="truss-duplicate"),
    path("trusses/<int:pk>/mirror/", variants.truss_mirror, name="truss-mirror"),
    path("trusses/<int:pk>/girder/", variants.truss_girder, name="truss-girder"),
    path("trusses/<int:pk>/history/", variants.truss_history, name="truss-history"),
    path("trusses/<int:pk>/restore/", variants.truss_restore, name="truss-restore"),
]
api: list[URLPattern | URLResolver] = [*_router.urls]
