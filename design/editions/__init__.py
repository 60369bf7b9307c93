"""An existing truss's plates: entered from a table, and judged by two editions of the joint rules."""
