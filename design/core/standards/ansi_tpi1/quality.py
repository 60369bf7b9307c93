"""6.4.11: the quality control factor C_q, which multiplies a plate's lateral resistance alone."""

LEAST_C_Q = 0.5  # the clause has none; anything under this is taken for a slip of the hand
MOST_C_Q = 1.25
NARROW_FACE = 2.0  # in


def usual_C_q(narrow: bool) -> float:
    """6.4.11.2: the most that a plant may take unless its quality assurance program allows more."""
    return 1.11 if narrow else 1.0


def check_plant_C_q(C_q: float, narrow: bool, by_program: bool) -> None:
    """6.4.11.2. Raises ValueError with the cause."""
    if not LEAST_C_Q <= C_q <= MOST_C_Q:
        raise ValueError(f"must be from {LEAST_C_Q:g} to {MOST_C_Q:g}, not {C_q:g}")
    if C_q > usual_C_q(narrow) and not by_program:
        face = "of 2 in or less" if narrow else "wider than 2 in"
        raise ValueError(
            f"may pass {usual_C_q(narrow):.2f} on a face {face} only if the plant's quality assurance program allows it"
        )


def needs_tooth_count(C_q: float, plant_C_q: float) -> bool:
    """6.4.11.3."""
    return C_q > plant_C_q
