"""TPIC Appendix G as plain Python: a design's result and an inspector's readings in, a verdict out."""

from .inspection import inspect_truss

__all__ = ["inspect_truss"]
