import base64
import socket
from contextlib import suppress

import pytest

from design.drawings.pdf import OWN_FILES, DrawingError, OwnFilesOnly, print_html

SQUARE = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>'


def image(svg):
    return f'<img src="data:image/svg+xml;base64,{base64.b64encode(svg).decode()}">'


def test_data_uris_and_our_own_files_load():
    assert print_html(f'<link rel="stylesheet" href="sheet.css">{image(SQUARE)}').pages == 1


def test_any_other_file_fails_the_drawing(tmp_path):
    outside = tmp_path / "outside.svg"
    outside.write_bytes(SQUARE)
    climbing = OWN_FILES.as_uri() + "/%2e%2e" * len(OWN_FILES.parts) + outside.as_posix()
    for url in (outside.as_uri(), climbing):
        with pytest.raises(DrawingError, match="only data URIs"):
            print_html(f'<img src="{url}">')


@pytest.mark.parametrize("url", ["http://example.invalid/a.png", f"file://example.invalid{OWN_FILES}/sheet.css"])
def test_the_network_is_never_asked(url, monkeypatch):
    asked = []
    monkeypatch.setattr("weasyprint.urls.URLFetcher.fetch", lambda self, url, headers: asked.append(url))
    with pytest.raises(ValueError, match="only data URIs"):
        OwnFilesOnly().fetch(url)
    assert asked == []


@pytest.mark.parametrize(
    "html",
    [
        '<img src="URL">',
        '<link rel="stylesheet" href="URL">',
        '<link rel="attachment" href="URL"><a rel="attachment" href="URL">a</a>',
        '<object data="URL"></object><embed src="URL">',
        '<base href="URL"><img src="a.png">',
        "<style>@import 'URL'; p { background: url(URL) }</style><p>a",
        "<style>@font-face { font-family: a; src: url(URL) } p { font-family: a }</style><p>a",
        '<svg width="9" height="9"><image href="URL" width="9" height="9"/></svg>',
        '<svg width="9" height="9"><use href="URL#a"/></svg>',
        '<svg width="9" height="9"><style>@import "URL";</style></svg>',
    ],
)
def test_nothing_connects_to_a_listener_that_a_page_or_its_picture_names(html):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        html = html.replace("URL", f"http://127.0.0.1:{listener.getsockname()[1]}/a")
        as_picture = html.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"').encode()
        for page in (html, image(as_picture)) if html.startswith("<svg") else (html,):
            with suppress(DrawingError):
                print_html(page)
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_a_broken_picture_fails_the_drawing():
    with pytest.raises(DrawingError):
        print_html(image(SQUARE[:-9]))
