"""A form that edits part of a truss file, and leaves every key that was not retyped exactly as stored."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from typing import Any

from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext as _

from design.core import InputError

from .base import Form
from .bindings import NEW_ROW, Binding, Rows


class DocumentForm(Form):
    def __init__(
        self,
        data: QueryDict | None,
        bindings: list[Binding],
        stored: Mapping[str, Any],
        *,
        imperial: bool,
        initial: dict[str, Any],
    ) -> None:
        super().__init__(data, initial=initial)
        self.bindings, self.stored, self.imperial = bindings, stored, imperial
        self.document: dict[str, Any] = {}
        self.echoes: dict[str, str] = {}
        self._places: dict[str, str] = {}
        for binding in bindings:
            value = value_at(stored, binding.path)
            binding.lay_out(value, data)
            self.fields |= binding.fields
            self.initial = {**binding.shown(value, imperial), **self.initial}

    def bindings_in_use(self) -> list[Binding]:
        return self.bindings

    def starting_document(self) -> dict[str, Any]:
        return deepcopy(dict(self.stored))

    def clean(self) -> None:
        everything = {name: self.cleaned_data.get(name, "") for name in self.fields}
        self.document = self.starting_document()
        for binding in self.bindings_in_use():
            typed = binding.in_use(everything)
            self._places |= binding.places(typed)
            stored = value_at(self.document, binding.path)
            if self._read(binding, typed) and not binding.unchanged(typed, stored, self.imperial):
                put(self.document, binding.path, binding.value(typed))

    @contextmanager
    def showing_refusals(self) -> Iterator[None]:
        with super().showing_refusals():
            try:
                yield
            except InputError as error:
                for problem in error.problems:
                    name = self._field_for(problem.field)
                    code = "required" if name and problem.text.startswith("is required for") else None
                    self.add_error(name, ValidationError(self.worded(problem.text) if name else str(problem), code))

    def worded(self, text: str) -> str:
        """The engine's cause, for someone who sees fields and not keys."""
        return text

    @property
    def tables(self) -> dict[str, dict[str, Any]]:
        return {rows.name: self._table(rows) for rows in self.bindings if isinstance(rows, Rows)}

    def _table(self, rows: Rows) -> dict[str, Any]:
        *filled, blank = (rows.arranged(row, self) for row in (*rows.rows, NEW_ROW))
        return {"whole": self[rows.name], "rows": filled, "blank": blank}

    def _read(self, binding: Binding, typed: Mapping[str, str]) -> bool:
        for name in binding.missing(typed):
            self.add_error(name, ValidationError(_("is required"), code="required"))
        for name, field in binding.fields.items():
            try:
                self.echoes[name] = field.echo(typed[name], self.imperial) if typed[name] else ""
            except ValueError as error:
                self.add_error(name, str(error))
        return not any(name in self.errors for name in binding.fields)

    def _field_for(self, path: str) -> str | None:
        inner = (name for each, name in self._places.items() if each.startswith(f"{path}."))
        # A problem with a part such as the room shows at its first field.
        if "." in path and path not in self._places and (first := next(inner, None)):
            return first
        while path and path not in self._places:
            path = re.sub(r"[.\[]?[^.\[]*$", "", path, count=1)
        return self._places.get(path)


def value_at(document: Any, path: str) -> Any:
    for key in path.split("."):
        document = document.get(key) if isinstance(document, Mapping) else None
    return document


def put(document: dict[str, Any], path: str, value: Any) -> None:
    """None removes the key, and any object that this leaves empty."""
    key, _dot, rest = path.partition(".")
    if rest:
        inner = document.get(key) or {}
        put(inner, rest, value)
        value = inner or None
    if value is None:
        document.pop(key, None)
    else:
        document[key] = value
