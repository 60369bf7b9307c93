"""Home pages, search and setting up a plant."""

from django.urls import URLPattern, URLResolver, path

from ..views import boards, plant, setup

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
api: list[URLPattern | URLResolver] = []
