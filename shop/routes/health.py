"""Whether the plant's parts are working."""

from django.urls import URLPattern, URLResolver, path

from ..api.health import HealthViewSet
from ..views.health import health_check, health_page

pages: list[URLPattern | URLResolver] = [
    path("health/", health_check, name="health"),
    path("plant/health/", health_page, name="plant-health"),
]
api: list[URLPattern | URLResolver] = [
    path("plant/health/", HealthViewSet.as_view({"get": "retrieve"}), name="plant-health")
]
