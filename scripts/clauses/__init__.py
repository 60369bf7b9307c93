"""Writes docs/clauses.md: `python -m scripts.clauses`.

Each .txt file here is one standard's register, a row to a clause:

    clause | subject | status | functions | tests | remark

A function is named alone, as `Class.method`, or after the end of its module's path (`tpic2019/joints:T_r`) if that is
needed to tell it from another. A test is named likewise, without its `test_`. Where each lives, and which checks and
messages cite the clause, is read from the source.
"""
