"""What an inspection finds, and how findings add up to a verdict."""

from collections.abc import Iterable
from typing import NamedTuple

VERDICTS = ("pass", "deviation", "incomplete", "fail")  # each outranks those before it


class Finding(NamedTuple):
    verdict: str
    kind: str  # for counting defects; docs/inspection-format.md lists them
    clause: str
    text: str


def worst(verdicts: Iterable[str]) -> str:
    return max(verdicts, key=VERDICTS.index, default="pass")


def verdict_of(findings: Iterable[Finding]) -> str:
    return worst(finding.verdict for finding in findings)
