"""6.4: the adjustment factors. Stresses are in psi, lengths in inches and temperatures in °F."""

from collections.abc import Iterable

DURATIONS = {  # 6.4.1.3
    "permanent": 0.9,
    "normal": 1.0,
    "snow": 1.15,
    "construction": 1.25,
    "wind": 1.6,
    "earthquake": 1.6,
    "impact": 2.0,
}
WITHOUT_C_D = ("E", "F_c_perp")  # 6.4.1.2
REPETITIVE_SPACING = 610 / 25.4  # 6.4.2.1's 610 mm, a hair over its 24 in
WET = {"F_b": 0.85, "F_t": 1.0, "F_v": 0.97, "F_c_perp": 0.67, "F_c": 0.8, "E": 0.9, "V_LR": 0.8}  # Table 6.4-2
HOTTEST = 150.0  # 6.4.6
K_BY_GRADING = {"visual": 0.59, "machine_evaluated": 0.75, "machine_stress_rated": 0.82}  # 6.4.4.2
LONGEST_BUCKLING, THINNEST_SHEATHING = 96.0, 9.5 / 25.4  # 6.4.4; 9.5 mm is a hair under 3/8 in
# Table 6.4-4: the most of a face that a split or shake may be, for each factor.
_C_H = (2.0, 1.67, 1.5, 1.33)
_SPLITS, _SHAKES = (0, 1 / 2, 3 / 4, 1), (0, 1 / 6, 1 / 4, 1 / 3)
_ROUNDING = 1e-9


def C_D(loads: Iterable[str], treated_or_connection: bool = False) -> float:
    """6.4.1.3, 6.4.1.4: that of the combination's shortest load."""
    factor = max(DURATIONS[load] for load in loads)
    return min(factor, 1.6) if treated_or_connection else factor


def bars_to_C_r(chord: bool, trusses: int, spacing: float, joined: bool) -> list[str]:
    """6.4.2.1, 6.4.2.2. A girder's plies count as trusses in contact."""
    bars = {
        "it is a web": not chord,
        "fewer than three trusses or plies act together": trusses < 3,
        "the spacing is over 24 in": spacing > REPETITIVE_SPACING + _ROUNDING,
        "nothing on the chords spreads the load": not joined,
    }
    return [reason for reason, holds in bars.items() if holds]


def C_r(value: str, sheathed: bool) -> float:
    """6.4.2.1, for solid sawn lumber."""
    return {"F_b": 1.15 if sheathed else 1.1, "F_c": 1.1, "F_t": 1.1}.get(value, 1.0)


def C_fu(width: int) -> float:
    """Table 6.4-1, by the nominal width of lumber 2 in thick."""
    return 1.0 if width <= 3 else 1.1 if width <= 5 else 1.15 if width < 10 else 1.2


def bars_to_C_T(thickness: int, width: int, sheathing: float, combined: bool, wet: bool) -> list[str]:
    """6.4.4.1(a) to (d), by nominal size."""
    bars = {
        "it is larger than 2x4": thickness > 2 or width > 4,
        "it has no wood panel sheathing of 3/8 in or more": sheathing < THINNEST_SHEATHING - _ROUNDING,
        "it is not in both bending and compression": not combined,
        "the service is wet": wet,
    }
    return [reason for reason, holds in bars.items() if holds]


def C_T(L: float, E: float, k: float, seasoned: bool) -> float:
    """E6.4-1 and E6.4-2."""
    return 1 + (2300 if seasoned else 1200) * min(L, LONGEST_BUCKLING) / (k * E)


def C_M(value: str, reference: float, C_fu: float = 1.0) -> float:
    """Table 6.4-2, with the exceptions of 6.4.5.2."""
    weak = (value == "F_b" and reference * C_fu <= 1150 + _ROUNDING) or (value == "F_c" and reference <= 750)
    return 1.0 if weak else WET[value]


def C_t(value: str, T: float, wet: bool) -> float:
    """Table 6.4-3. Raises ValueError past its end."""
    if not T <= HOTTEST:
        raise ValueError(f"Table 6.4-3 ends at {HOTTEST:g} °F")
    warm, hot = (0.9, 0.9) if value in ("F_t", "E") else (0.7, 0.5) if wet else (0.8, 0.7)
    return 1.0 if T <= 100 else warm if T <= 125 else hot


def dressed(nominal: int) -> float:
    """6.3.1.2, dry."""
    return nominal - (0.5 if nominal <= 6 else 0.75)


def C_H(split: float, shake: float, thickness: int, width: int) -> float:
    """Table 6.4-4, by nominal size: the lower for the split and the shake, with no interpolation."""
    narrow = dressed(thickness)
    shares = (split / (dressed(width) if thickness == 2 else narrow), _SPLITS), (shake / narrow, _SHAKES)
    return min(
        next((factor for most, factor in zip(rows, _C_H, strict=True) if share <= most + _ROUNDING), 1.0)
        for share, rows in shares
    )


def steel_increase(loads: Iterable[str]) -> float:
    """6.4.10, for a plate's shear and tension."""
    return 4 / 3 if {"wind", "earthquake"} & set(loads) else 1.0
