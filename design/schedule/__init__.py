"""A truss schedule: one row a truss. docs/schedules.md is its reference. Plain Python, like the core."""
