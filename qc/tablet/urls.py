from django.urls import path

from . import views

urlpatterns = [
    path("inspect/", views.tablet, name="inspect"),
    path("inspect/r/<slug:code>/", views.scanned, name="inspect_revision"),
    path("inspect/today/", views.today, name="inspect_today"),
    path("inspect/pack/<str:run>/", views.pack, name="inspect_pack"),
    path("inspect/site-pack/<str:revision>/", views.site_pack, name="inspect_site_pack"),
    path("inspect/site-job/<str:job>/", views.site_job, name="inspect_site_job"),
    path("inspect/words.js", views.words, name="inspect_words"),
    path("inspect/worker.js", views.service_worker, name="inspect_worker"),
]
