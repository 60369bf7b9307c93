from django.urls import path

from . import views

urlpatterns = [
    path("quality/", views.board, name="quality_board"),
    path("quality/charts/", views.chart_page, name="quality_charts"),
    path("quality/audit/", views.audit_page, name="audit"),
    path("quality/audit.pdf", views.audit_file, {"printed": True}, name="audit_pdf"),
    path("quality/audit.csv", views.audit_file, {"printed": False}, name="audit_csv"),
    path("inspections/<uuid:pk>/report.pdf", views.inspection_pdf, name="inspection_pdf"),
    path("inspections/<uuid:pk>/report.csv", views.inspection_csv, name="inspection_csv"),
]
