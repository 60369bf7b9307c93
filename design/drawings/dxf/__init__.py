"""Trusses and placement plans for CAD, at full size in mm."""

from .plans import plan_dxf
from .trusses import Titled, trusses_dxf

__all__ = ["Titled", "plan_dxf", "trusses_dxf"]
