"""A design's drawing and result as HTTP responses, for pages and the API alike."""

import json
import re
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from django.conf import settings
from django.http import HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from .drawings.calculations.printing import calculations_pdf
from .drawings.page import TitleBlock
from .drawings.sheet import design_pdf
from .drawings.shop_sheet import shop_pdf
from .models import Design
from .pango import pango_advice

# Pango's font map may not be shared between threads.
rendering = threading.Lock()
# For a PDF or picture that Kingpost drew. The pages' policy would block the styles and plug-in of a browser's viewer.
IN_A_VIEWER = {"Content-Security-Policy": "script-src 'none'; frame-ancestors 'none'"}


class UnavailableError(Exception):
    """There is nothing to download; the message says why."""


@contextmanager
def printer() -> Iterator[None]:
    """Held while a PDF is made."""
    if advice := pango_advice():
        raise UnavailableError(advice)
    with rendering:
        yield


def title_block(design: Design, title: dict[str, Any]) -> TitleBlock:
    """Unless the title says otherwise: dated when it was designed, on the site's stationery."""
    stationery = title.get("stationery") or import_string(settings.STATIONERY)()
    return TitleBlock(**{"date": timezone.localdate(design.finished_at).isoformat(), "stationery": stationery, **title})


def drawing_response(design: Design, *, name: str, imperial: bool, **title: Any) -> HttpResponse:
    return pdf_response(partial(design_pdf, imperial=imperial), design, name, title)


def shop_drawing_response(
    design: Design, *, name: str, imperial: bool, inspection_url: str | None = None, **title: Any
) -> HttpResponse:
    draw = partial(shop_pdf, imperial=imperial, inspection_url=inspection_url)
    return pdf_response(draw, design, f"{name} shop", title)


def calculations_response(design: Design, *, name: str, imperial: bool, **title: Any) -> HttpResponse:
    return pdf_response(partial(calculations_pdf, imperial=imperial), design, f"{name} calculations", title)


def pdf_response(draw: Callable[..., bytes], design: Design, name: str, title: dict[str, Any]) -> HttpResponse:
    result = result_of(design)
    block = title_block(design, title)
    with printer():
        pdf = draw(result, block)
    return file_response(pdf, "application/pdf", f"{file_stem(name)}.pdf", attachment=False)


def result_response(design: Design, *, name: str) -> HttpResponse:
    content = json.dumps(result_of(design)).encode()
    return file_response(content, "application/json", f"{file_stem(name)}.json", attachment=True)


def result_of(design: Design) -> dict[str, Any]:
    if design.pending:
        raise UnavailableError(_("The truss is still being designed."))
    if design.result is None:
        raise UnavailableError(_("The truss could not be designed, so there is no result."))
    return design.result


def file_response(content: bytes, content_type: str, filename: str, *, attachment: bool) -> HttpResponse:
    return HttpResponse(content, content_type=content_type, headers=file_headers(filename, attachment=attachment))


def file_headers(filename: str, *, attachment: bool) -> dict[str, Any]:
    # A truss's address serves whichever design is current, so no copy may be kept.
    headers = {"Content-Disposition": content_disposition_header(attachment, filename), "Cache-Control": "no-store"}
    return headers if attachment else headers | IN_A_VIEWER


def file_stem(name: str) -> str:
    return re.sub(r"\W+", "-", name).strip("-")[-80:] or "truss"
