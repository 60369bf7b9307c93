"""Each subject's pages and API routes."""

from . import boards, calculations, climate, editor, exchange, layout, life, material, printing, schedules, trusses

_SUBJECTS = (boards, calculations, climate, editor, exchange, layout, life, material, printing, schedules, trusses)

pages = [route for subject in _SUBJECTS for route in subject.pages]
api = [route for subject in _SUBJECTS for route in subject.api]
