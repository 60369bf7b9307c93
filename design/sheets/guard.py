"""A spreadsheet runs a CSV cell that starts like a formula, unless an apostrophe comes first."""

import re

# Where the list separator is a semicolon, a cell starts after each. Text that has its own apostrophe gets another,
# so that taking one off always gives back what was written.
_START, _FORMULA = r"(^|[;\t\r\n])", r"(?='*[\s\"]*[=+\-@＝＋－＠])"  # noqa: RUF001
_BARE, _GUARDED = re.compile(_START + _FORMULA), re.compile(f"{_START}'{_FORMULA}")


def guarded(text: str) -> str:
    return _BARE.sub(r"\1'", text)


def unguarded(text: str) -> str:
    return _GUARDED.sub(r"\1", text)
