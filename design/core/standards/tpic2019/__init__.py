"""TPIC 2019 with Update No. 1. Clause numbers are its own."""

NAME = "TPIC 2019"
CODES = "NBC 2020 Part 9, CSA O86:19, TPIC 2019"
