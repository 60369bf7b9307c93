"""Plain SVG that a browser and WeasyPrint draw alike. Units are points of paper, and y runs down."""

from collections.abc import Iterable
from html import escape

from django.utils.safestring import SafeString

from design.core.geometry import Point

Box = tuple[float, float, float, float]  # left, top, right, bottom

FONT = "Liberation Sans, Arial, Helvetica, sans-serif"
TEXT_SIZE = 7.0
CAP_HEIGHT = 0.72
# In ems. The three fonts above share their widths; each letter here is rounded up to its group's.
_WIDTHS = {
    letter: width
    for letters, width in {
        " .,:/ijlft'": 0.28,
        '-()r"': 0.36,
        "Jcksvxyz": 0.5,
        "0123456789abdeghnopquL": 0.56,
        "FTZ+−=": 0.62,
        "ABCDEHKNPRSUVXY": 0.73,
    }.items()
    for letter in letters
}


def text_width(words: str, size: float = TEXT_SIZE, bold: bool = False) -> float:
    return sum(_WIDTHS.get(letter, 0.95) + 0.06 * (bold and not letter.isdigit()) for letter in words) * size


def number(value: float) -> str:
    return f"{round(value, 2) + 0:g}"


def element(name: str, content: str = "", /, **attributes: object) -> str:
    """`content` is markup. An attribute's underscores become hyphens, and one set to None is left out."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{number(value) if isinstance(value, float) else escape(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name}{written}>{content}</{name}>" if content else f"<{name}{written}/>"


def group(parts: Iterable[str], **attributes: object) -> str:
    return element("g", "".join(parts), **attributes)


def polygon(points: Iterable[Point], **attributes: object) -> str:
    return element("polygon", points=_listed(points), **attributes)


def line(*points: Point, **attributes: object) -> str:
    return element("polyline", points=_listed(points), fill="none", **attributes)


def path(lines: Iterable[Iterable[Point]], closed: bool = False, **attributes: object) -> str:
    """Many lines or polygons in one element, to a tenth of a point."""
    strokes = ("M" + " ".join(f"{round(x, 1) + 0:g},{round(y, 1) + 0:g}" for x, y in each) for each in lines)
    outline = "".join(stroke + "z" * closed for stroke in strokes)
    return element("path", d=outline, **attributes) if outline else ""


def circle(centre: Point, radius: float, **attributes: object) -> str:
    return element("circle", cx=centre[0], cy=centre[1], r=radius, **attributes)


def text(
    words: str,
    centre: Point = (0, 0),
    size: float = TEXT_SIZE,
    bold: bool = False,
    anchor: str = "middle",
    **attributes: object,
) -> str:
    x, y = centre[0], centre[1] + size * CAP_HEIGHT / 2
    weight = "bold" if bold else None
    return element(
        "text", escape(words), x=x, y=y, font_size=size, font_weight=weight, text_anchor=anchor, **attributes
    )


def document(parts: Iterable[str], box: Box, **attributes: object) -> SafeString:
    left, top, right, bottom = box
    view_box = " ".join(map(number, (left, top, right - left, bottom - top)))
    content = group(parts, font_family=FONT, stroke_linejoin="round")
    return SafeString(element("svg", content, xmlns="http://www.w3.org/2000/svg", viewBox=view_box, **attributes))


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{number(x)},{number(y)}" for x, y in points)
