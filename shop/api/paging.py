"""How the API's lists are cut into pages."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from rest_framework.pagination import PageNumberPagination


class _KeysFirst(Paginator):
    """The rows before a page are skipped by key alone, rather than joined to other tables and thrown away."""

    def page(self, number: Any) -> Page:
        page, rows = super().page(number), self.object_list
        if isinstance(rows, QuerySet) and isinstance(page.object_list, QuerySet):
            page.object_list = rows.filter(pk__in=page.object_list.values("pk"))
        return page


class Pages(PageNumberPagination):
    django_paginator_class = _KeysFirst


class ShortPages(Pages):
    """For records that each hold a list of a whole job's trusses."""

    page_size = 25
