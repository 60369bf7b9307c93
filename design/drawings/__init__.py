"""A result, as plain values, drawn for the screen and for paper."""
