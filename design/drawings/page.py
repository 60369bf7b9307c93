"""What the design drawing and the shop drawing share: the title block, the warnings and the means to print."""

import base64
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import segno
from django.template import Context, Engine

from design.paths import TEMPLATES_DIR

from . import statements, svg
from .canvas import Data
from .dimensions import overall_span
from .figures import Units
from .labels import Label
from .lettering import anchored_at_start
from .stationery import Stationery

LETTERHEAD_HEIGHT = 22  # points, as in letterhead.css
Image = dict[str, str]


@dataclass(frozen=True)
class TitleBlock:
    job: str = ""
    customer: str = ""
    address: str = ""
    mark: str = ""
    quantity: int = 1
    reference: str = ""
    date: str = ""
    revision: str = ""
    status: str = ""  # why this is not a drawing to build from, such as that it is superseded
    stationery: Stationery = field(default_factory=Stationery)

    @property
    def letterhead_height(self) -> float:
        return LETTERHEAD_HEIGHT if self.stationery.has_letterhead or self.status else 0

    @property
    def extra_height(self) -> float:
        """What the first sheet has over one on Letter with no letterhead."""
        return self.stationery.paper.extra_height - self.letterhead_height


def heading(result: Data, title: TitleBlock, units: Units) -> dict[str, Any]:
    block = {name: _printable(str(value)) for name, value in vars(title).items() if name != "stationery"}
    block["mark"] = block["mark"] or _printable(result["name"]) or "Truss"
    revision = f" rev. {_shortened(block['revision'], 6)}" if block["revision"] else ""
    short_mark = _shortened(block["mark"], 24 - len(revision)) + revision
    return {
        "title": block,
        "stationery": title.stationery,
        "status": block["status"],
        "long_mark": len(block["mark"]) > 9,
        "long_names": max(map(len, block.values())) > 50,
        "short_mark": short_mark,
        "short_title": " · ".join(filter(None, (short_mark, _shortened(block["job"], 24)))),
        "units": units,
        "software": result["software"],
        "passes": result["status"] == "pass",
        "sample_warning": "" if result["basis"]["plate"]["confirmed"] else statements.SAMPLE_WARNING,
        "span": units.length_in_words(overall_span(result)),
        "height": units.length_in_words(result["outline"]["height"]),
        "spacing": units.length_in_words(result["input"]["spacing"]),
        "pitch": statements.pitches(result),
        "plies": result["plies"],
        "all_plies": "both plies" if result["plies"] == 2 else f"all {result['plies']} plies",
    }


def rendered(template: str, values: dict[str, Any]) -> str:
    return _engine().get_template(f"drawings/{template}").render(Context(values, use_l10n=False))


def image(markup: str, width: float, height: float) -> Image:
    source = f"data:image/svg+xml;base64,{base64.b64encode(anchored_at_start(markup).encode()).decode()}"
    return {"source": source, "width": svg.number(width), "height": svg.number(height)}


def key_image(mark: Label) -> Image:
    return image(svg.document([mark.markup], (-3.5, -3.5, 3.5, 3.5)), 7, 7)


def qr_code(address: str, size: int) -> Image:
    # Level Q survives a quarter of the code being lost to sawdust and thumbs.
    source = segno.make_qr(address, error="q").svg_data_uri(omitsize=True)
    return {"source": source, "width": str(size), "height": str(size)}


@cache
def _engine() -> Engine:
    """Apart from the site's, so that drawing needs no Django settings."""
    return Engine(dirs=[str(TEMPLATES_DIR)], libraries={"drawings": "design.templatetags.drawings"})


def _printable(words: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in words).split())


def _shortened(words: str, most: int) -> str:
    return words if len(words) <= most else f"{words[: most - 1]}…"
