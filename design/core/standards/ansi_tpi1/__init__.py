"""ANSI/TPI 1, chapter 6 alone, in its own units: psi, inches and °F. Clause numbers are its own."""

NAME = "ANSI/TPI 1"
WHY_NO_DESIGN = f"Kingpost has only chapter 6 of {NAME}, not its member and joint design chapters"


def cite(clause: str) -> str:
    """For a drawing, where a bare clause is TPIC's."""
    return f"{NAME} {clause}"
