"""The calculation report: a stored result, written out for the reviewing engineer. Its numbers are metric."""
