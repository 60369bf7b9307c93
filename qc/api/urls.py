from django.urls import path
from rest_framework.routers import SimpleRouter

from .reports import ReportViewSet
from .views import InspectionViewSet, NonConformanceViewSet, RunInspectionViewSet, SiteInspectionViewSet

router = SimpleRouter()
router.register("runs", RunInspectionViewSet)
router.register("revisions", SiteInspectionViewSet)
router.register("inspections", InspectionViewSet)
router.register("nonconformances", NonConformanceViewSet)

_REPORTS = {
    "quality/board/": "board",
    "quality/trends/": "trends",
    "quality/audit-pdf/": "audit_pdf",
    "quality/audit-csv/": "audit_csv",
    "inspections/<uuid:id>/pdf/": "inspection_pdf",
    "inspections/<uuid:id>/csv/": "inspection_csv",
}

urlpatterns = [
    *(
        path(route, ReportViewSet.as_view({"get": action}), name=f"quality-{action.replace('_', '-')}")
        for route, action in _REPORTS.items()
    ),
    *router.urls,
]
