"""Lumber checks: strength, bracing, bearings and deflection."""
