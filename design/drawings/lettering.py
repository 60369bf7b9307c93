"""Exact widths of text, for paper. Liberation Sans, Arial and Helvetica share them."""

import re
from html import unescape

from . import svg


def _by_letter(groups: dict[int, str]) -> dict[str, float]:
    return {letter: thousandths / 1000 for thousandths, letters in groups.items() for letter in letters}


_DIGITS = "#$0123456789_–"
_REGULAR = _by_letter(
    {191: "'", 222: "ijl’", 278: " !,./:;I[]ft·", 333: "()-r", 355: '"', 400: "°", 500: "Jcksvxyz"}
    | {556: f"{_DIGITS}?Labdeghnopqu", 584: "+<=>×−", 611: "FTZ", 667: "&ABEKPSVXY", 722: "CDHNRUw", 778: "GOQ"}
    | {833: "Mm", 889: "%", 944: "W", 1015: "@"}
)
_BOLD = _by_letter(
    {238: "'", 278: " ,./Iijl·’", 333: "!()-:;[]ft", 389: "r", 400: "°", 474: '"', 500: "z"}
    | {556: f"{_DIGITS}Jaceksvxy", 584: "+<=>×−", 611: "?FLTZbdghnopqu", 667: "EPSVXY", 722: "&ABCDHKNRU", 778: "GOQw"}
    | {833: "M", 889: "%m", 944: "W", 975: "@"}
)
# As svg.text writes it.
_ANCHORED = re.compile(
    r'<text x="(?P<x>[^"]+)"(?P<style> y="[^"]+" font-size="(?P<size>[^"]+)"(?P<bold> font-weight="bold")?)'
    r' text-anchor="(?P<anchor>middle|end)"(?P<rest>[^>]*>(?P<words>[^<]*)</text>)'
)


def exact_width(words: str, size: float, bold: bool = False) -> float | None:
    """None if a letter's width is not known."""
    widths = _BOLD if bold else _REGULAR
    return sum(widths[letter] for letter in words) * size if set(words) <= widths.keys() else None


def anchored_at_start(markup: str) -> str:
    """WeasyPrint makes a transparency group of each centred label, which doubles a PDF and slows a printer."""
    return _ANCHORED.sub(_from_its_start, markup)


def _from_its_start(text: re.Match[str]) -> str:
    words = unescape(text["words"])
    width = exact_width(words, float(text["size"]), bool(text["bold"]))
    if width is None or words != " ".join(words.split()):
        return text[0]
    start = float(text["x"]) - (width / 2 if text["anchor"] == "middle" else width)
    return f'<text x="{svg.number(start)}"{text["style"]}{text["rest"]}'
