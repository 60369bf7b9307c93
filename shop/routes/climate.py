"""The plant's table of towns, and the job form's use of it."""

from django.urls import URLPattern, URLResolver, path
from rest_framework.routers import SimpleRouter

from ..api.climate import TownViewSet
from ..views import climate, climate_site

_router = SimpleRouter()
_router.register("towns", TownViewSet)

pages: list[URLPattern | URLResolver] = [
    path("jobs/site/", climate_site.site_preview, name="site-preview"),
    path("towns/", climate.town_list, name="towns"),
    path("towns/new/", climate.town_form, name="town-new"),
    path("towns/import/", climate.town_import, name="town-import"),
    path("towns/towns.csv", climate.town_export, {"kind": "csv"}, name="town-csv"),
    path("towns/towns.xlsx", climate.town_export, {"kind": "xlsx"}, name="town-xlsx"),
    path("towns/<int:pk>/", climate.town_form, name="town-edit"),
    path("towns/<int:pk>/remove/", climate.town_remove, name="town-remove"),
]
api: list[URLPattern | URLResolver] = [*_router.urls]
