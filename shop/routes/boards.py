"""Home pages, search and setting up a plant."""

from django.urls import URLPattern, URLResolver, path

from ..views import boards, plant, setup

pages: list[URLPattern | URLResolver] = [
    path("board/", boards.job_list, name="board"),
    path("plant/logo.png", plant.logo_file, name="plant-logo"),
    path("setup/", setup.resume, name="setup"),
    path("setup/dismiss/", setup.dismiss, name="setup-dismiss"),
    path("setup/<slug:name>/", setup.step_page, name="setup-step"),
]
api: list[URLPattern | URLResolver] = []
