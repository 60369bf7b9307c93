"""The loads of the NBC 2020, in its own units: kPa, m, kN/m³ and degrees. Clause numbers are its own.

docs/method/loads.md says how well each rule is confirmed.
"""
