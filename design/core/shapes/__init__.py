"""Named shapes and web patterns, reduced to one general outline and a list of web lines."""
