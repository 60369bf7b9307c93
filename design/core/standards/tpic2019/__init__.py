"""TPIC 2019 with Update No. 1. Clause numbers are its own."""

NAME = "TPIC 2019"
LOAD_CODES = {
    "part9": "NBC 2020 Part 9",
    "part4": "NBC 2020 Part 4",
    "part2": "NBC 2020 Part 2",
    "farm": "NFBCC 1995 low human occupancy",
    "given": "Loads as given",
}


def codes(load_code: str, joints: str = NAME) -> str:
    edition = NAME if joints == NAME else f"members to {NAME}, joints to {joints}"
    return f"{LOAD_CODES[load_code]}, CSA O86:19, {edition}"
