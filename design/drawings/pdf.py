"""HTML to PDF. No other module imports WeasyPrint, which is slow to load and needs Pango."""

import gc
import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit
from urllib.request import url2pathname

from PIL import ImageFile
from weasyprint import HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher

from design.paths import TEMPLATES_DIR

OWN_FILES = (TEMPLATES_DIR / "drawings").resolve()
OBJECTS_BETWEEN_COLLECTIONS = 300_000
# Importing WeasyPrint turns this on for the whole process, which would let a photo that was cut short be stored.
ImageFile.LOAD_TRUNCATED_IMAGES = False


class DrawingError(Exception):
    """Part of a drawing could not be made, so there is no PDF."""


class Printed(NamedTuple):
    pdf: bytes
    pages: int


class OwnFilesOnly(URLFetcher):
    def fetch(self, url: str, headers: Any = None) -> Any:
        parts = urlsplit(url)
        local = parts.scheme == "file" and not parts.netloc
        if parts.scheme == "data" or (local and Path(url2pathname(parts.path)).resolve().is_relative_to(OWN_FILES)):
            return super().fetch(url, headers)
        raise ValueError("a drawing may load only data URIs and Kingpost's own files")


def print_html(html: str) -> Printed:
    with _errors_raised(), _collecting_seldom():
        return _printed(HTML(string=html, base_url=f"{OWN_FILES.as_uri()}/", url_fetcher=OwnFilesOnly()))


def _printed(html: HTML) -> Printed:
    document = html.render(font_config=_fonts.configuration)
    return Printed(document.write_pdf(), len(document.pages))


class _Fonts(threading.local):
    """Kept from sheet to sheet, so that the fonts are found and loaded once. Pango's may not pass between threads."""

    def __init__(self) -> None:
        self.configuration = FontConfiguration()


_fonts = _Fonts()


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """A sheet's boxes live until it is written, and Python's usual search for garbage among them is wasted."""
    usual = gc.get_threshold()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


class _ErrorLog(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.thread = threading.get_ident()
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        if record.thread == self.thread:
            self.messages.append(record.getMessage()[:300])


@contextmanager
def _errors_raised() -> Iterator[None]:
    """WeasyPrint only logs a picture that it cannot draw, and would hand back a sheet without it."""
    logger, log = logging.getLogger("weasyprint"), _ErrorLog()
    logger.addHandler(log)
    try:
        yield
    finally:
        logger.removeHandler(log)
    if log.messages:
        raise DrawingError("; ".join(log.messages))
