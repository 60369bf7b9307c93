"""ANSI/TPI 1's adjusted design values."""

from django.urls import URLPattern, URLResolver, path

from ..api.us_rules import AdjustedValuesView
from ..views.us_rules import adjusted_values_page

pages: list[URLPattern | URLResolver] = [path("catalogue/us-values/", adjusted_values_page, name="us-values")]
api: list[URLPattern | URLResolver] = [path("us-values/", AdjustedValuesView.as_view(), name="us-values-adjust")]
