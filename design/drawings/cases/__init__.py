"""Load cases, drawn on the truss and tabled."""
