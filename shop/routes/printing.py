"""A job's packages, tags and delivery slips."""

from django.urls import URLPattern, URLResolver, path
from rest_framework.routers import SimpleRouter

from ..api.printing import PackageViewSet, SlipView
from ..views import printing

_router = SimpleRouter()
_router.register("packages", PackageViewSet)

pages: list[URLPattern | URLResolver] = [
    path("jobs/<int:pk>/print/", printing.print_page, name="job-print"),
    path("packages/<int:pk>/", printing.package_page, name="package"),
    path("packages/<int:pk>/package.pdf", printing.package_pdf, name="package-file"),
    path("shipments/<int:pk>/slip.pdf", printing.slip, name="shipment-slip"),
]
api: list[URLPattern | URLResolver] = [
    path("shipments/<int:pk>/slip-pdf/", SlipView.as_view(), name="shipment-slip-pdf"),
    *_router.urls,
]
