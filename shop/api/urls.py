from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework.routers import SimpleRouter

from design.api.views import DesignViewSet

from .production import RevisionViewSet, RunViewSet, ShiftViewSet, TableViewSet
from .views import CustomerViewSet, JobViewSet, TrussViewSet

router = SimpleRouter()
router.register("customers", CustomerViewSet)
router.register("jobs", JobViewSet)
router.register("trusses", TrussViewSet)
router.register("designs", DesignViewSet)
router.register("revisions", RevisionViewSet)
router.register("runs", RunViewSet)
router.register("tables", TableViewSet)
router.register("shifts", ShiftViewSet)

urlpatterns = [path("schema/", SpectacularJSONAPIView.as_view(), name="schema"), *router.urls]
