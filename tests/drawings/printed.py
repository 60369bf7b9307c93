"""A finished PDF read back as lines and words on paper, in mm from the lower left corner."""

import io
import re
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from pypdf import PdfReader

MM = 25.4 / 72


class Path(NamedTuple):
    points: np.ndarray
    weight: float | None  # in the picture's own units; None if it is filled and not stroked


def pages_of(pdf):
    return PdfReader(io.BytesIO(pdf)).pages


def paths_on(page):
    found, open_paths, saved, matrix, weight = [], [], [], np.eye(3), 1.0
    for operands, operator in page.get_contents().operations:
        if operator == b"q":
            saved.append((matrix, weight))
        elif operator == b"Q":
            matrix, weight = saved.pop()
        elif operator == b"cm":
            matrix = np.column_stack([np.array(operands, float).reshape(3, 2), (0, 0, 1)]) @ matrix
        elif operator == b"w":
            weight = float(operands[0])
        elif operator in (b"m", b"l"):
            open_paths += [[]] * (operator == b"m")
            open_paths[-1].append((np.array([*operands, 1], float) @ matrix)[:2] * MM)
        elif operator in (b"S", b"B", b"B*", b"f", b"f*", b"n"):
            stroked = operator[:1] in b"SB"
            found += [Path(np.array(each), weight if stroked else None) for each in open_paths if operator != b"n"]
            open_paths = []
    return found


def squeezed(text):
    """A PDF has no reliable spaces."""
    return "".join(text.split())


def lacking(pages, *phrases):
    text = squeezed("".join(page.extract_text() for page in pages))
    return [phrase for phrase in phrases if squeezed(phrase) not in text]


def names_in(listing):
    """W1–W3, W7 written out."""
    names = []
    for first, _, last in (part.partition("–") for part in listing.split(", ")):
        prefix = first.rstrip("0123456789")
        start, end = (int(name.removeprefix(prefix)) for name in (first, last or first))
        names += [f"{prefix}{number}" for number in range(start, end + 1)]
    return names


def read(figures, imperial):
    """A printed length in mm, as a tradesman would read it."""
    if figures.startswith("−"):
        return -read(figures[1:], imperial)
    if not imperial:
        return float(figures)
    if match := re.fullmatch(r"(\d+)-(\d+)-(\d+)", figures):
        feet, inches, sixteenths = map(int, match.groups())
        return (feet * 12 + inches + sixteenths / 16) * 25.4
    return float(sum(map(Fraction, figures.split()))) * 25.4
