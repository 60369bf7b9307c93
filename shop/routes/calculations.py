"""The calculation report."""

from django.urls import URLPattern, URLResolver, path

from ..api.calculations import DesignCalculationsView, RevisionCalculationsView, TrussCalculationsView
from ..models import Revision, Truss
from ..views import calculations

TRUSS, REVISION = {"model": Truss}, {"model": Revision}

pages: list[URLPattern | URLResolver] = [
    path("trusses/<int:pk>/calculations/", calculations.report_page, TRUSS, "truss-calculations"),
    path("trusses/<int:pk>/calculations.pdf", calculations.report_pdf, TRUSS, "truss-calculations-pdf"),
    path("revisions/<int:pk>/calculations/", calculations.report_page, REVISION, "revision-calculations"),
    path("revisions/<int:pk>/calculations.pdf", calculations.report_pdf, REVISION, "revision-calculations-pdf"),
    path("designs/<int:pk>/load-cases/", calculations.load_cases, name="design-load-cases"),
    path("designs/<int:pk>/checks/", calculations.part_checks, name="design-checks"),
    path("designs/<int:pk>/forces/", calculations.solution, name="design-forces"),
]
api: list[URLPattern | URLResolver] = [
    path("trusses/<int:pk>/calc-pdf/", TrussCalculationsView.as_view(), name="truss-calc-pdf"),
    path("revisions/<int:pk>/calc-pdf/", RevisionCalculationsView.as_view(), name="revision-calc-pdf"),
    path("designs/<int:pk>/calc-pdf/", DesignCalculationsView.as_view(), name="design-calc-pdf"),
]
