"""Editing a truss on its picture."""

from django.urls import URLPattern, URLResolver, path

from ..api.editor import QuickCheckView
from ..views import editor

pages: list[URLPattern | URLResolver] = [
    path("trusses/<int:pk>/draw/", editor.draw, name="editor"),
    path("trusses/<int:pk>/draw/check/", editor.check, name="editor-check"),
    path("trusses/<int:pk>/draw/choose/", editor.choose, name="editor-choose"),
    path("trusses/<int:pk>/draw/save/", editor.save, name="editor-save"),
    path("editor/words.js", editor.words, name="editor-words"),
]
api: list[URLPattern | URLResolver] = [path("trusses/<int:pk>/check/", QuickCheckView.as_view(), name="truss-check")]
