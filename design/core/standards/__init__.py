"""Formulas and tables, in each standard's own symbols. Units are mm, N and MPa."""
