"""TPIC Appendix G and ANSI/TPI 1 6.1.1 as plain Python: a design's result and readings in, a verdict out."""

from .inspection import inspect_truss

__all__ = ["inspect_truss"]
