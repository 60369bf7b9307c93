"""Made-up catalogue entries for the tests."""

from design.core.spec.sample import SAMPLE_SERIES

LVL = "38x140 Acme LVL"
PRODUCT = {
    "name": "Acme LVL",
    "maker": "Acme Veneers",
    "listing": "TEST 1-R",
    **{"f_b": 33.0, "f_v": 3.6, "f_c": 27.0, "f_cp": 9.0, "f_t": 20.0, "E": 13_800},
    "sizes": [
        {"thickness": 38, "depth": 89, "K_Zb": 1.18, "K_Zt": 0.85},
        {"thickness": 38, "depth": 140, "K_Zb": 1.11, "K_Zt": 0.85},
        {"thickness": "1.75 in", "depth": "9.5 in", "K_Zb": 1.03, "K_Zt": 0.85},
    ],
}
SPF = {"species": "SPF", "ultimate": [1.5, 1.1, 1.4, 1.2], "slip": [2.0, 1.2, 2.1, 1.9]}
FIR = {"species": "DFL", "ultimate": [1.9, 1.3, 1.3, 1.5], "slip": [2.4, 1.5, 2.5, 2.2]}
IN_LVL = {
    "species": "Acme LVL",
    "ultimate": [1.7, 1.0, 1.6, 1.3],
    "slip": [2.2, 1.3, 2.2, 2.0],
    "K_mu_sawn": 0.747,
    "K_ms_sawn": 0.9,
}
SERIES = SAMPLE_SERIES | {
    "name": "Grip-20",
    "maker": "Acme Plates",
    "listing": "TEST 2-L",
    "groups": [SPF, FIR],
    "tension": {"along": 210, "across": 150},
    "shear": {"0": 85, "30": 70, "60": 60, "90": 95, "120": 72, "150": 68},
}
COMPOSITE_CATALOGUE = {"composites": [PRODUCT], "plates": [SERIES | {"groups": [SPF, FIR, IN_LVL]}]}
# The first two are the worked examples of 7.2.2.
RESULTS = {"species": "SPF", "R_u": [2.6, 2.6, 2.0, 2.0], "CV": [0.08, 0.2, 0.13, 0.1], "R_s": [2.4, 1.8, 3.0, 1.2]}


def stocked(name, price=2.0, lengths=("20 ft",)):
    return {"name": name, "lengths": lengths if isinstance(lengths, str) else list(lengths), "price": price}
