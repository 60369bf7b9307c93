"""Each subject's pages and API routes."""

from . import calculations, climate, editor, layout, schedules, trusses

_SUBJECTS = (calculations, climate, editor, layout, schedules, trusses)

pages = [route for subject in _SUBJECTS for route in subject.pages]
api = [route for subject in _SUBJECTS for route in subject.api]
