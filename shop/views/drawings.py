"""The drawings of what was released, for pages and the API alike."""

from typing import Any
from urllib.parse import urlsplit

from django.http import HttpResponse

from design.downloads import drawing_response, shop_drawing_response

from ..models import Plant, Revision, Truss
from ..services.printing_titles import inspection_url, title_of


def site_address(request: Any) -> str:
    """Where tablets reach the site: as the manager set it, or else as this request did."""
    return Plant.current().address or request.build_absolute_uri("/").rstrip("/")


def is_loopback(request: Any) -> bool:
    """Whether the QR codes would name a computer that no tablet can reach."""
    return urlsplit(site_address(request)).hostname in ("localhost", "127.0.0.1", "::1")


def revision_drawing(revision: Revision, *, imperial: bool) -> HttpResponse:
    return drawing_response(revision.design, name=revision.file_name, imperial=imperial, **title_of(revision))


def revision_shop_drawing(request: Any, revision: Revision, *, imperial: bool) -> HttpResponse:
    url = inspection_url(site_address(request), revision)
    return shop_drawing_response(
        revision.design, name=revision.file_name, imperial=imperial, inspection_url=url, **title_of(revision)
    )


def truss_drawing(truss: Truss, *, imperial: bool) -> HttpResponse:
    if revision := truss.current_revision:
        return revision_drawing(revision, imperial=imperial)
    return drawing_response(truss.design, name=truss.file_name, imperial=imperial, **title_of(truss))


def truss_shop_drawing(request: Any, truss: Truss, *, imperial: bool) -> HttpResponse:
    if revision := truss.current_revision:
        return revision_shop_drawing(request, revision, imperial=imperial)
    return shop_drawing_response(truss.design, name=truss.file_name, imperial=imperial, **title_of(truss))
