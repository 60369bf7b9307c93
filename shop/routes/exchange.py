"""DXF files and the job file."""

from django.urls import URLPattern, URLResolver, path

from ..api import exchange as views
from ..models import Job, Revision, Truss
from ..views import exchange

_FILES = (
    ("trusses/<int:pk>/truss.dxf", Truss, exchange.truss_dxf_file, "truss-dxf"),
    ("revisions/<int:pk>/truss.dxf", Revision, exchange.revision_dxf_file, "revision-dxf"),
    ("jobs/<int:pk>/plan-<int:number>.dxf", Job, exchange.plan_dxf_file, "job-plan-dxf"),
    ("jobs/<int:pk>/dxf.zip", Job, exchange.job_dxf_files, "job-dxf"),
    ("jobs/<int:pk>/job.json", Job, exchange.whole_job_file, "job-export"),
)

pages: list[URLPattern | URLResolver] = [
    *(path(route, exchange.download, {"model": model, "make": make}, name) for route, model, make, name in _FILES),
    path("jobs/import/", exchange.job_import, name="job-import"),
]
api: list[URLPattern | URLResolver] = [
    path("trusses/<int:pk>/dxf/", views.TrussDxfView.as_view(), name="truss-dxf"),
    path("revisions/<int:pk>/dxf/", views.RevisionDxfView.as_view(), name="revision-dxf"),
    path("jobs/<int:pk>/plan-dxf/<int:number>/", views.PlanDxfView.as_view(), name="job-plan-dxf"),
    path("jobs/<int:pk>/dxf/", views.JobDxfView.as_view(), name="job-dxf"),
    path("jobs/<int:pk>/export/", views.JobExportView.as_view(), name="job-export"),
    path("jobs/import/", views.JobImportView.as_view(), name="job-import"),
]
