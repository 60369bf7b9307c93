"""From site and use to load cases and combinations."""
