"""Keeps what a database would choke on out of addresses, so that no view has to."""

from collections.abc import Mapping
from typing import Any

from django.http import Http404, HttpRequest
from django.utils.deprecation import MiddlewareMixin

LARGEST_ID = 2**63 - 1


class OrdinaryAddressMiddleware(MiddlewareMixin):
    def process_request(self, request: HttpRequest) -> None:
        # A NUL becomes the replacement character, as bytes that are not text do. It matches nothing.
        request.META["QUERY_STRING"] = request.META.get("QUERY_STRING", "").replace("%00", "%EF%BF%BD")
        # A request may name its own charset, and some, such as UTF-7, can spell what is not text.
        request.encoding = "utf-8"

    def process_view(self, request: HttpRequest, view: Any, args: Any, named: Mapping[str, Any]) -> None:
        if "\0" in request.path or any(isinstance(value, int) and value > LARGEST_ID for value in named.values()):
            raise Http404
