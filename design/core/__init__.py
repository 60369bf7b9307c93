"""The design engine. Its public names are those below; docs/formats.md describes what goes in and comes out."""

from .errors import InputError, Problem
from .result import Result, design_truss

__all__ = ["InputError", "Problem", "Result", "design_truss"]
