from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework.routers import SimpleRouter

from .. import routes
from .catalogue import CatalogueView, CompositeViewSet, PlateSeriesViewSet, StockLumberViewSet
from .plant import ShiftViewSet, TableViewSet
from .production import RevisionViewSet, RunViewSet
from .views import CustomerViewSet, DesignViewSet, JobViewSet, TrussViewSet

router = SimpleRouter()
router.register("customers", CustomerViewSet)
router.register("jobs", JobViewSet)
router.register("trusses", TrussViewSet)
router.register("designs", DesignViewSet)
router.register("revisions", RevisionViewSet)
router.register("runs", RunViewSet)
router.register("tables", TableViewSet)
router.register("shifts", ShiftViewSet)
router.register("stock-lumber", StockLumberViewSet)
router.register("composites", CompositeViewSet)
router.register("plate-series", PlateSeriesViewSet)

urlpatterns = [
    path("schema/", SpectacularJSONAPIView.as_view(), name="schema"),
    path("catalogue/", CatalogueView.as_view(), name="catalogue"),
    *routes.api,
    *router.urls,
]
