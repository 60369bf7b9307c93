"""From results to what a plant buys, cuts and charges. Plain Python; docs/material.md is its reference."""

from .weight import weight_of

__all__ = ["weight_of"]
