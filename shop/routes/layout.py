"""Blocks and the placement plan."""

from django.urls import URLPattern, URLResolver, path
from rest_framework.routers import SimpleRouter

from ..api.layout import BlockViewSet, PlanDrawingView, PlanView
from ..views import layout

_router = SimpleRouter()
_router.register("blocks", BlockViewSet)

pages: list[URLPattern | URLResolver] = [
    path("jobs/<int:pk>/blocks/new/", layout.new_block, name="block-new"),
    path("jobs/<int:pk>/blocks/preview/", layout.preview, name="block-preview"),
    path("jobs/<int:pk>/plan.pdf", layout.plan_drawing, name="job-plan-drawing"),
    path("blocks/<int:pk>/", layout.edit_block, name="block-edit"),
    path("blocks/<int:pk>/remove/", layout.remove_block, name="block-remove"),
]
api: list[URLPattern | URLResolver] = [
    path("jobs/<int:pk>/plan/", PlanView.as_view(), name="job-plan"),
    path("jobs/<int:pk>/plan-pdf/", PlanDrawingView.as_view(), name="job-plan-pdf"),
    *_router.urls,
]
