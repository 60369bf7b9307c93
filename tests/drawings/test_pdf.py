import base64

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


def test_a_broken_picture_fails_the_drawing():
    with pytest.raises(DrawingError):
        print_html(image(SQUARE[:-9]))
