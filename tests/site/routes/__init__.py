"""Each subject's routes, in the form of tests/site/test_roles.py, and the URL arguments that they need."""

from . import calculations, climate, editor, layout, schedules, trusses

SUBJECTS = (calculations, climate, editor, layout, schedules, trusses)
