"""Section 5 of TPIC 1996, and its errata of January 2004. Clause numbers are its own."""

MARK = " (1996)"  # after a clause: 2019 has a clause 5 too, on loads
