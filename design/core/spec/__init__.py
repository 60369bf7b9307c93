"""The truss file, read once into mm, N and kPa. docs/formats.md is its reference."""

from .framing import Bearing
from .supplies import LumberChoice
from .truss import Spec, parse_spec

__all__ = ["Bearing", "LumberChoice", "Spec", "parse_spec"]
