"""An existing truss's plates, and its joints under two editions."""

from django.urls import URLPattern, URLResolver, path

from ..api.editions import ComparisonPdfView, ComparisonView, PlatesView
from ..views import editions

pages: list[URLPattern | URLResolver] = [
    path("trusses/<int:pk>/editions/", editions.comparison_page, name="truss-editions"),
    path("trusses/<int:pk>/editions.pdf", editions.comparison_print, name="truss-editions-pdf"),
    path("trusses/<int:pk>/plates/", editions.plates_page, name="truss-plates"),
]
api: list[URLPattern | URLResolver] = [
    path("trusses/<int:pk>/editions/", ComparisonView.as_view(), name="truss-comparison"),
    path("trusses/<int:pk>/editions-pdf/", ComparisonPdfView.as_view(), name="truss-comparison-pdf"),
    path("trusses/<int:pk>/plates/", PlatesView.as_view(), name="truss-enter-plates"),
]
