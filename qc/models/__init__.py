from .inspections import Inspection, Photo, Verdict
from .nonconformances import Decision, NonConformance

__all__ = ["Decision", "Inspection", "NonConformance", "Photo", "Verdict"]
