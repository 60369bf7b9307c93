from django.urls import include, path

from .views import inspections, nonconformances, photos

urlpatterns = [
    path("runs/<int:pk>/", inspections.run_page, name="run"),
    path("inspections/<uuid:pk>/", inspections.inspection_page, name="inspection"),
    path("photos/<uuid:pk>.jpg", photos.photo_file, name="photo"),
    path("nonconformances/", nonconformances.nonconformance_list, name="nonconformances"),
    path("nonconformances/<int:pk>/", nonconformances.nonconformance_page, name="nonconformance"),
    path("nonconformances/<int:pk>/decide/", nonconformances.nonconformance_decide, name="nonconformance-decide"),
    path("", include("qc.reports.urls")),
    path("", include("qc.tablet.urls")),
]
