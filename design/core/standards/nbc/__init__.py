"""The loads of the NBC 2020, in its own units: kPa, m, kN/m³ and degrees. Clause numbers are its own.

docs/method/snow-and-wind.md says how well each rule is confirmed.
"""
