"""Quotes, pick lists and batch cutting."""

from django.urls import URLPattern, URLResolver, path
from rest_framework.routers import SimpleRouter

from ..api.material import MaterialFileView, MaterialView
from ..api.quotes import QuoteViewSet, RatesView
from ..views import material, quotes

_router = SimpleRouter()
_router.register("quotes", QuoteViewSet)

pages: list[URLPattern | URLResolver] = [
    path("plant/rates/", quotes.rates, name="rates"),
    path("jobs/<int:pk>/quote/", quotes.job_quote, name="job-quote"),
    path("quotes/<int:pk>/", quotes.quote, name="quote"),
    path("quotes/<int:pk>/quote.pdf", quotes.quote_pdf, name="quote-pdf"),
    path("quotes/<int:pk>/discard/", quotes.discard, name="quote-discard"),
    path("material/", material.batch, name="batch"),
    path("material/pick-list/", material.material_list, {"name": "pick-list"}, name="pick-list"),
    path("material/cutting-list/", material.material_list, {"name": "cutting-list"}, name="cutting-list"),
    path("material/files/<str:file>", material.material_file, name="material-file"),
]
api: list[URLPattern | URLResolver] = [
    path("rates/", RatesView.as_view(), name="rates"),
    path("material/", MaterialView.as_view(), name="material"),
    path("material/<str:file>", MaterialFileView.as_view(), name="material-file"),
    *_router.urls,
]
