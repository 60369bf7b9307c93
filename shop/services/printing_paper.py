"""The plant's letterhead and paper, and a page of the site's templates printed on them."""

import base64
import io
from functools import lru_cache
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone
from PIL import Image

from design.core.version import VERSION
from design.downloads import printer
from design.drawings.stationery import PAPERS, Stationery

from ..models import Plant

# Every stored sheet holds a copy. This is 240 dots an inch on a cover, and over twice that in a title block.
LOGO_PIXELS = (500, 134)


def plant_stationery(paper: str = "") -> Stationery:
    plant = Plant.current()
    logo = _small_logo(plant.logo_digest) if plant.logo_digest else ""
    return Stationery(plant.name, plant.postal_address, plant.phone, logo, PAPERS[paper or plant.paper])


def print_page(template: str, values: dict[str, Any]) -> bytes:
    """The template includes drawings/stationery.html after its own styles, and drawings/letterhead.html."""
    usual = {"version": VERSION, "now": timezone.now(), "stationery": values.get("stationery") or plant_stationery()}
    html = render_to_string(template, usual | values)
    with printer():
        # Imported late, so that the site still runs without Pango.
        from design.drawings.pdf import print_html

        return print_html(html).pdf


@lru_cache(maxsize=2)
def _small_logo(digest: str) -> str:
    stored = Plant.objects.filter(logo_digest=digest).values_list("logo", flat=True).first()
    if not stored:
        return ""
    with Image.open(io.BytesIO(stored)) as logo:
        logo.thumbnail(LOGO_PIXELS)
        logo.save(small := io.BytesIO(), "PNG", optimize=True)
    return f"data:image/png;base64,{base64.b64encode(small.getvalue()).decode()}"
