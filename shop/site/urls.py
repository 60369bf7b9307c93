from django.urls import include, path

urlpatterns = [
    path("", include("shop.urls")),
    path("api/v1/", include("shop.api.urls")),
]
