from django.urls import include, path

api = [path("", include("shop.api.urls")), path("", include("qc.api.urls"))]

urlpatterns = [
    path("", include("shop.urls")),
    path("", include("qc.urls")),
    path("api/v1/", include((api, "api"))),
]

handler500 = "shop.views.health.server_error"
