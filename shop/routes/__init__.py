"""Each subject's pages and API routes."""

from . import (
    boards,
    calculations,
    climate,
    editions,
    editor,
    exchange,
    health,
    layout,
    life,
    material,
    printing,
    schedules,
    trusses,
    us_rules,
)

_SUBJECTS = (
    boards,
    calculations,
    climate,
    editions,
    editor,
    exchange,
    health,
    layout,
    life,
    material,
    printing,
    schedules,
    trusses,
    us_rules,
)

pages = [route for subject in _SUBJECTS for route in subject.pages]
api = [route for subject in _SUBJECTS for route in subject.api]
