from django.urls import include, path

from .views import photos

urlpatterns = [
    path("photos/<uuid:pk>.jpg", photos.photo_file, name="photo"),
    path("", include("qc.reports.urls")),
]
