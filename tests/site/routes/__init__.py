"""Each subject's routes, in the form of tests/site/test_roles.py, and the URL arguments that they need."""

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
    site_inspections,
    trusses,
    us_rules,
)

SUBJECTS = (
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
    site_inspections,
    trusses,
    us_rules,
)
