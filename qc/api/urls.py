from rest_framework.routers import SimpleRouter

from .views import InspectionViewSet, NonConformanceViewSet, RunInspectionViewSet

router = SimpleRouter()
router.register("runs", RunInspectionViewSet)
router.register("inspections", InspectionViewSet)
router.register("nonconformances", NonConformanceViewSet)

urlpatterns = router.urls
