"""A board with its pieces, for the sawyer."""

from ..drawings import svg
from ..drawings.figures import Units
from .batch import Boards, Cut

WIDTH, HEIGHT = 440.0, 17.0
_LETTERING = 7.5


def board_picture(boards: Boards, longest: float, kerf: float, units: Units) -> str:
    """Lengths are to one scale for all boards up to `longest`. The depth is stretched, so angles are not true."""
    scale, start = (WIDTH - 2) / longest, 0.0
    end = boards.length * scale
    drawn = [svg.polygon([(0, 0), (end, 0), (end, HEIGHT), (0, HEIGHT)], fill="#8d8d8d")]
    for cut in boards.cuts:
        drawn += _piece(cut, start * scale, scale, units)
        start += cut.blank.length + kerf
    return svg.document(drawn, (-1, -1, WIDTH - 1, HEIGHT + 1), aria_hidden="true")


def name_of(cut: Cut) -> str:
    return f"#{cut.number}{'*' * bool(cut.unreleased)}"


def _piece(cut: Cut, x: float, scale: float, units: Units) -> list[str]:
    blank, name = cut.blank, name_of(cut)
    left = [(x + back * scale, HEIGHT * (1 - up / blank.depth)) for back, up in blank.left]
    right = [(x + (blank.length - back) * scale, HEIGHT * (1 - up / blank.depth)) for back, up in blank.right]
    room = blank.centre_line * scale
    middle = (sum(x for x, _ in left) / len(left) + sum(x for x, _ in right) / len(right)) / 2
    labels = (f"{name} · {units.length(blank.length)}", name, str(cut.number))
    label = next((each for each in labels if svg.text_width(each, _LETTERING) + 2 < room), "")
    outline = svg.polygon([*right, *left[::-1]], fill="#fff", stroke="#000", stroke_width=0.6)
    return [outline, svg.text(label, (middle, HEIGHT / 2), _LETTERING)] if label else [outline]
