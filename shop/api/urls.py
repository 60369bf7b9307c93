from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework.routers import SimpleRouter

from design.api.views import DesignViewSet

from .views import CustomerViewSet, JobViewSet, TrussViewSet

router = SimpleRouter()
router.register("customers", CustomerViewSet)
router.register("jobs", JobViewSet)
router.register("trusses", TrussViewSet)
router.register("designs", DesignViewSet)

app_name = "api"
urlpatterns = [path("schema/", SpectacularJSONAPIView.as_view(), name="schema"), *router.urls]
