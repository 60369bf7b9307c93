"""Home pages, search and setting up a plant."""

from django.urls import URLPattern, URLResolver, path
from rest_framework.routers import SimpleRouter

from ..api.boards import BoardViewSet, SearchViewSet, TraceViewSet
from ..api.people import AccountViewSet, PersonViewSet, TokenViewSet
from ..api.plant import LogoViewSet, PlantViewSet
from ..views import boards, plant, setup

_router = SimpleRouter()
_router.register("people", PersonViewSet, "person")
_router.register("tokens", TokenViewSet, "token")
_ONE = {"get": "retrieve", "patch": "partial_update"}

pages: list[URLPattern | URLResolver] = [
    path("board/", boards.board_page, name="board"),
    path("today/", boards.desk_page, name="desk"),
    path("search/", boards.search_page, name="search"),
    path("trace/", boards.trace_page, name="trace"),
    path("trace/trace.csv", boards.trace_csv, name="trace-csv"),
    path("api/docs/", boards.api_docs, name="api-docs"),
    path("plant/logo.png", plant.logo_file, name="plant-logo"),
    path("setup/", setup.resume, name="setup"),
    path("setup/dismiss/", setup.dismiss, name="setup-dismiss"),
    path("setup/<slug:name>/", setup.step_page, name="setup-step"),
]
api: list[URLPattern | URLResolver] = [
    path("board/", BoardViewSet.as_view({"get": "board"}), name="board"),
    path("board/jobs/", BoardViewSet.as_view({"get": "jobs"}), name="board-jobs"),
    path("board/today/", BoardViewSet.as_view({"get": "desk"}), name="desk"),
    *(
        path(f"search/{kind}/", SearchViewSet.as_view({"get": kind}), name=f"search-{kind}")
        for kind in ("jobs", "customers", "trusses")
    ),
    path("trace/", TraceViewSet.as_view({"get": "jobs"}), name="trace"),
    path("trace/csv/", TraceViewSet.as_view({"get": "csv"}), name="trace-csv"),
    path("trace/names/", TraceViewSet.as_view({"get": "names"}), name="trace-names"),
    path("plant/", PlantViewSet.as_view(dict(_ONE)), name="plant"),
    path("plant/setup/", PlantViewSet.as_view({"post": "settle"}), name="plant-setup"),
    path(
        "plant/logo/", LogoViewSet.as_view({"get": "retrieve", "put": "update", "delete": "destroy"}), name="plant-logo"
    ),
    path("account/", AccountViewSet.as_view(dict(_ONE)), name="account"),
    path("account/password/", AccountViewSet.as_view({"post": "password"}), name="account-password"),
    *_router.urls,
]
